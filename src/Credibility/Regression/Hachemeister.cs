using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Regression;

/// <summary>Hachemeister's regression credibility: each group's trend is blended with the collective one.</summary>
public static class Hachemeister
{
    /// <summary>Fits the trends, and predicts each group at the given times.</summary>
    public static HachemeisterResult Fit(HachemeisterInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, HachemeisterValidator.Instance, valid => Calculate(valid, cancellation));

    internal static NoAnswerException Collinear() =>
        Covariance.Singular(
            "The groups' trends are too nearly dependent to weight as a matrix. Lower the degree, or use the intercept barycenter.");

    private static HachemeisterResult Calculate(HachemeisterInput input, CancellationToken cancellation)
    {
        var size = input.Degree + 1;
        var rows = new ObservationColumns(input.Observations);
        var labels = rows.Labels[0].Labels;
        Calculation.RequireRoom(labels.Count, size * (size + 2) + input.PredictAt.Count);
        var (times, table) = ByTime(rows);
        var warnings = RowWarnings.Of(table.MergedRows, rows.SimilarLabels());
        var basis = BasisOf(table, times, size);
        double[][] basisAtTimes = [.. times.Select(basis.At)];
        OwnTrend[] trends = [.. Enumerable.Range(0, table.Groups).Select(group => OwnTrend.Fit(table, group, basisAtTimes))];
        OwnLine[] lines = [.. trends.Select(trend => trend.Line).OfType<OwnLine>()];
        var within = PooledWithin(lines, size);
        if (lines.Length < trends.Length)
        {
            warnings.Add(new("short-groups", $"{trends.Length - lines.Length} group(s) have too few points for a trend of their own. "
                + "They get predictions, but play no part in estimating the collective trend or the variances."));
        }

        var atOrigin = input.Intercept == Intercept.Origin;
        var collective = atOrigin
            ? CollectiveTrend.AtOrigin(lines, within, warnings, cancellation)
            : CollectiveTrend.AtBarycenter(lines, within, input.Estimator, warnings);
        double[][] targets = [.. input.PredictAt.Select(basis.At)];
        double[] Predict(double[] coefficients) => Array.ConvertAll(targets, target => Vectors.Dot(target, coefficients));
        var blender = new TrendBlender(collective, within, termByTerm: !atOrigin);

        return new()
        {
            WithinVariance = within,
            BetweenCovariance = (basis.ToPowers * collective.Between * basis.ToPowers.Transposed()).Symmetrized().ToRows(),
            Coefficients = basis.ToPowers * collective.Coefficients,
            Predictions = Predict(collective.Coefficients),
            Basis = (atOrigin ? Matrix.Identity(size) : basis.ToPowers.Transposed()).ToRows(),
            Groups = [.. trends.Select((trend, group) =>
            {
                cancellation.ThrowIfCancellationRequested();
                var (credibility, coefficients) = blender.Apply(trend);
                return new GroupTrend
                {
                    Group = labels[group],
                    Weight = trend.Weight,
                    OwnCoefficients = trend.Line is { } line ? basis.ToPowers * line.Coefficients : null,
                    Coefficients = basis.ToPowers * coefficients,
                    Credibility = (atOrigin ? basis.ToPowers * credibility * basis.FromPowers : credibility).ToRows(),
                    Predictions = Predict(coefficients),
                };
            })],
            Warnings = warnings,
        };
    }

    // The table's periods are the times, numbered in order of first appearance.
    private static (double[] Times, CellTable Table) ByTime(ObservationColumns rows)
    {
        var numbers = new OrderedDictionary<double, int>();
        var periods = new Buffer<int>(rows.Memory, rows.Count);
        foreach (var time in ((NumberColumn)rows.Period!).Values.Span)
        {
            numbers.TryAdd(time, 0, out var number);
            periods.Add(number);
        }

        var groups = rows.Labels[0];
        return ([.. numbers.Keys], CellTable.Of(rows, groups.Numbers.Span, groups.Labels.Count, periods.Span, numbers.Count));
    }

    private static TimeBasis BasisOf(CellTable table, double[] times, int size)
    {
        var weights = new double[times.Length];
        for (var cell = 0; cell < table.Count; cell++)
        {
            weights[table.Period(cell)] += table.Weight(cell);
        }

        return weights.Count(weight => weight > 0) > size ? new(times, weights, size) : throw TooFewTimes(size);
    }

    private static double PooledWithin(OwnLine[] lines, int size)
    {
        var degreesOfFreedom = lines.Sum(line => line.DegreesOfFreedom);
        if (degreesOfFreedom == 0)
        {
            throw TooFewTimes(size);
        }

        BetweenVariance.RequireTwoGroups(lines.Length, $"Only groups with {size} or more times count; add some, or lower the degree.");
        return Finite.Require(lines.Sum(line => line.ResidualSquares)) / degreesOfFreedom;
    }

    private static NoAnswerException TooFewTimes(int size) => new(
        "too-few-periods",
        $"The within variance needs a group with more than {size} times that have weight. Add times, or lower the degree.");
}
