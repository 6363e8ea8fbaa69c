using Credibility.ExperienceRating;

namespace InProcess;

/// <summary>Seeded, made-up data.</summary>
internal static class Books
{
    public static ExperienceModInput Mod(int claims)
    {
        var random = new Random(1);
        return new()
        {
            Plan = new() { SplitPoint = 18500, Weighting = 0.16m, Ballast = 45900, PerClaimLimit = 200000, MultipleClaimLimit = 400000, MedicalOnlyShare = 0.3m },
            Payroll = [.. Enumerable.Range(1, 6).Select(i => new PayrollLine { ClassCode = $"880{i}", Payroll = 1_250_000 * i, ExpectedLossRate = 1.41m, DRatio = 0.41m })],
            Claims = [.. Enumerable.Range(0, claims).Select(i => new ModClaim
            {
                Id = $"C{i}",
                Amount = Math.Round((decimal)Math.Exp(6 + 7 * random.NextDouble())),
                MedicalOnly = i % 3 == 0,
                Accident = i % 30 < 3 ? $"A{i / 30}" : null,
            })],
        };
    }

    /// <summary>Ten periods for each group, in a hundred regions.</summary>
    public static IEnumerable<(string Region, string Group, string Period, int Time, double Value, double Weight)> Rows(int rows)
    {
        var random = new Random(1);
        string[] periods = [.. Enumerable.Range(2016, 10).Select(year => $"{year}")];
        for (var group = 0; group < rows / 10; group++)
        {
            var (region, label) = ($"R{group % 100}", $"G{group}");
            var (level, slope) = (1 + group % 100 / 200.0 + random.NextDouble(), 0.1 * random.NextDouble());
            for (var time = 0; time < 10; time++)
            {
                var weight = random.Next(10, 200);
                yield return (region, label, periods[time], 2016 + time, level + slope * time + 5 * (random.NextDouble() - 0.5) / Math.Sqrt(weight), weight);
            }
        }
    }
}
