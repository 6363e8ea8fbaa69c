using System.Globalization;
using Credibility.Columns;

namespace Credibility.Observations;

/// <summary>What each predictor says of a group's mean in the holdout periods.</summary>
internal sealed record Predictors(Func<int, double> Complement, Func<int, double> Observed, Func<int, double> Credibility)
{
    public Func<int, double>? OneDimensional { get; init; }

    /// <summary>A group with no past is given the complement.</summary>
    public static Predictors Of(GroupMeans fitted, double complement, Func<int, double> estimate) =>
        new(_ => complement, group => fitted.Observed(group) ?? complement, estimate);
}

/// <summary>Sets periods aside, and scores predictions of them.</summary>
internal static class HoldoutTest
{
    /// <summary>The table to fit, and the one to predict if periods are held out.</summary>
    public static (CellTable Fitted, CellTable? HeldOut) Divide(
        CellTable table, Numbering periods, IReadOnlyList<string>? holdoutPeriods) =>
        Divide(table, (holdoutPeriods ?? []).Select((label, index) => periods.TryFind(label, out var period)
            ? period
            : throw Unknown($"holdoutPeriods[{index}]", "period", label, periods)));

    public static (CellTable Fitted, CellTable? HeldOut) Divide(CellTable table, double[] times, IReadOnlyList<double>? holdoutTimes)
    {
        static string Written(double time) => time.ToString(CultureInfo.InvariantCulture);

        return Divide(table, (holdoutTimes ?? []).Select((time, index) => Array.IndexOf(times, time) is >= 0 and var period
            ? period
            : throw Unknown($"holdoutTimes[{index}]", "time", Written(time), times.Select(Written))));
    }

    /// <summary>Null if the holdout periods have no weight.</summary>
    public static Holdout? Score(GroupMeans actual, Predictors predictors)
    {
        var (complement, observed, estimate) = predictors;
        int[] groups = [.. Enumerable.Range(0, actual.Count).Where(group => actual.Weights[group] > 0).OrderBy(estimate)];
        if (groups.Length == 0)
        {
            return null;
        }

        double Mean(IEnumerable<int> part, Func<int, double> value) => WeightedMean.Of(part, value, group => actual.Weights[group]).Value;
        double Error(Func<int, double> predictor) => Mean(groups, group => Math.Pow(predictor(group) - actual.Means[group], 2));
        double? Relativity(int[] part, Func<int, double> value) => Blend.Ratio(Mean(part, value), Mean(groups, value));

        var total = groups.Sum(group => actual.Weights[group]);
        double Share(int group, Func<int, double> predictor) =>
            actual.Weights[group] / total * Math.Pow(predictor(group) - actual.Means[group], 2);
        var fifths = Quintiles.Of([.. groups.Select(estimate)], [.. groups.Select(group => actual.Weights[group])]);
        var holdout = new Holdout
        {
            MeanSquareError = new()
            {
                Complement = Error(complement),
                Observed = Error(observed),
                Credibility = Error(estimate),
                OneDimensional = predictors.OneDimensional is { } alone ? Error(alone) : null,
            },
            Quintiles = [.. fifths.Select(part => groups[part]).Select(part => new Quintile
            {
                Groups = part.Length,
                Weight = part.Sum(group => actual.Weights[group]),
                Actual = Relativity(part, group => actual.Means[group]),
                Observed = Relativity(part, observed),
                Credibility = Relativity(part, estimate),
                OneDimensional = predictors.OneDimensional is { } single ? Relativity(part, single) : null,
            })],
        };
        return holdout.Judged(
            [.. groups.Select(group => (Share(group, complement), Share(group, estimate)))],
            Mean(groups, group => actual.Means[group]),
            Mean(groups, estimate));
    }

    public static NoAnswerException NoWeight(string path = "holdoutPeriods") =>
        new(Code.EmptyHoldout, $"The holdout periods have no weight, so there is nothing to predict. Hold out other periods.", path);

    public static InvalidInputException Unknown(string path, string what, string label, IEnumerable<string> known) =>
        InvalidInputException.At(
            path, $"no observation has the {what} '{label}'; the {what}s begin with [{string.Join(", ", known.Take(20))}]");

    private static (CellTable Fitted, CellTable? HeldOut) Divide(CellTable table, IEnumerable<int> periods)
    {
        var heldOut = periods.ToHashSet();
        int[] groups = heldOut.Count == 0 ? [] : [.. Enumerable.Range(0, table.Groups)];
        return heldOut.Count == 0
            ? (table, null)
            : (table.Part(groups, period => !heldOut.Contains(period)), table.Part(groups, heldOut.Contains));
    }
}
