using Credibility.Columns;

namespace Credibility.Observations;

/// <summary>Sets periods aside, and scores predictions of them.</summary>
internal static class HoldoutTest
{
    private const int Parts = 5;

    /// <summary>The table to fit, and the one to predict if periods are held out.</summary>
    public static (CellTable Fitted, CellTable? HeldOut) Divide(
        CellTable table, Numbering periods, IReadOnlyList<string>? holdoutPeriods)
    {
        if (holdoutPeriods is not { Count: > 0 })
        {
            return (table, null);
        }

        var heldOut = new HashSet<int>();
        foreach (var (index, label) in holdoutPeriods.Index())
        {
            heldOut.Add(periods.TryFind(label, out var period)
                ? period
                : throw new InvalidInputException(
                    $"holdoutPeriods[{index}]",
                    $"no observation has the period '{label}'; the periods begin with [{string.Join(", ", periods.Take(20))}]"));
        }

        int[] groups = [.. Enumerable.Range(0, table.Groups)];
        return (table.Part(groups, period => !heldOut.Contains(period)), table.Part(groups, heldOut.Contains));
    }

    /// <summary>Null if the holdout periods have no weight.</summary>
    public static Holdout? Score(
        GroupMeans fitted, GroupMeans actual, double complement, Func<int, double> estimate, Func<int, double>? oneDimensional = null)
    {
        int[] groups = [.. Enumerable.Range(0, actual.Count).Where(group => actual.Weights[group] > 0).OrderBy(estimate)];
        if (groups.Length == 0)
        {
            return null;
        }

        double Mean(IEnumerable<int> part, Func<int, double> value) => WeightedMean.Of(part, value, group => actual.Weights[group]).Value;
        double Error(Func<int, double> predictor) => Mean(groups, group => Math.Pow(predictor(group) - actual.Means[group], 2));
        double? Relativity(int[] part, Func<int, double> value) => Blend.Ratio(Mean(part, value), Mean(groups, value));
        double Observed(int group) => fitted.Observed(group) ?? complement;

        return new()
        {
            MeanSquareError = new()
            {
                Complement = Error(_ => complement),
                Observed = Error(Observed),
                Credibility = Error(estimate),
                OneDimensional = oneDimensional is null ? null : Error(oneDimensional),
            },
            Quintiles = [.. EqualParts(groups, actual.Weights).Select(part => new Quintile
            {
                Groups = part.Length,
                Weight = part.Sum(group => actual.Weights[group]),
                Actual = Relativity(part, group => actual.Means[group]),
                Observed = Relativity(part, Observed),
                Credibility = Relativity(part, estimate),
                OneDimensional = oneDimensional is null ? null : Relativity(part, oneDimensional),
            })],
        };
    }

    public static NoAnswerException NoWeight() =>
        new(
            "empty-holdout", "The holdout periods have no weight, so there is nothing to predict. Hold out other periods.",
            "holdoutPeriods");

    // A group goes to the part that holds the middle of its weight, except that no part is left empty.
    private static IEnumerable<int[]> EqualParts(int[] groups, double[] weights)
    {
        var parts = Math.Min(Parts, groups.Length);
        var total = groups.Sum(group => weights[group]);
        var (next, passed) = (0, 0.0);
        for (var part = 1; part <= parts; part++)
        {
            var first = next;
            do
            {
                passed += weights[groups[next++]];
            }
            while (next < groups.Length - (parts - part) && (part == parts || passed + weights[groups[next]] / 2 < total * part / parts));

            yield return groups[first..next];
        }
    }
}
