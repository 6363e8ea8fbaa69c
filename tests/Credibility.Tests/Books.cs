using Credibility.Observations;
using Credibility.Split;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests;

/// <summary>Books drawn from the models' own assumptions. They use no formula of the library.</summary>
internal static class Books
{
    /// <summary>Normal cells with a within variance of 1, where a group of average weight has about this credibility.</summary>
    public static (Observation[] Rows, double[] TrueMeans) Normal(Random random, int groups, double credibility, int periods = 5)
    {
        var spread = Math.Sqrt(credibility / (1 - credibility) / periods);
        double[] means = [.. Enumerable.Range(0, groups).Select(_ => Gauss(random, 20, spread))];
        return ([.. means.SelectMany((mean, group) =>
        {
            var size = 0.4 + 1.2 * random.NextDouble();
            return Enumerable.Range(1, periods).Select(period =>
            {
                var weight = size * (0.8 + 0.4 * random.NextDouble());
                return Portfolios.Row($"G{group}", period, Gauss(random, mean, 1 / Math.Sqrt(weight)), weight);
            }).ToArray();
        })], means);
    }

    public static Observation[] Counts(Random random, int groups, double frequency) => [.. Enumerable.Range(0, groups).SelectMany(group =>
    {
        var own = frequency * Gamma.Sample(random, 5, 5);
        return Enumerable.Range(1, 4).Select(period =>
        {
            var weight = 50 + 100 * random.NextDouble();
            return new Observation { Group = $"G{group}", Period = $"{period}", Weight = weight,
                Loss = Poisson.Sample(random, own * weight) };
        }).ToArray();
    })];

    /// <summary>Five years of lognormal claims, about six a year to a risk. Only a share of the last year's are reported.</summary>
    public static SplitFitInput LossRun(Random random, int risks, double spread = 0.3, double reported = 1)
    {
        List<Exposure> exposures = [];
        List<BookClaim> claims = [];
        for (var risk = 0; risk < risks; risk++)
        {
            var (size, own) = (Math.Exp(Gauss(random, 10, 0.7)), Math.Exp(Gauss(random, 0, spread)));
            for (var year = 2021; year <= 2025; year++)
            {
                var row = new Exposure { Group = $"P{risk}", Period = $"{year}", Weight = size * (0.9 + 0.2 * random.NextDouble()) };
                exposures.Add(row);
                claims.AddRange(Enumerable.Range(0, Poisson.Sample(random, row.Weight / 5000 * own * (year == 2025 ? reported : 1)))
                    .Select(_ => new BookClaim
                    {
                        Group = row.Group,
                        Period = row.Period,
                        Amount = Math.Round(Math.Exp(Gauss(random, 7.5, 1)))
                    }));
            }
        }

        return new() { Exposures = exposures, Claims = claims };
    }

    public static TimedObservation[] Timed(this IEnumerable<Observation> rows) =>
        [.. rows.Select(row => new TimedObservation { Group = row.Group, Time = row.Period[0] - '0', Value = row.Value, Loss = row.Loss,
            Weight = row.Weight })];

    public static double Gauss(Random random, double mean, double deviation) =>
        MathNet.Numerics.Distributions.Normal.Sample(random, mean, deviation);
}
