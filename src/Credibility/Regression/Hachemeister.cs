using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Regression;

/// <summary>Hachemeister's regression credibility: each group's trend is blended with the collective one.</summary>
public static class Hachemeister
{
    /// <summary>Fits the trends, and predicts each group at the given times.</summary>
    public static HachemeisterResult Fit(HachemeisterInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, HachemeisterValidator.Instance, valid => Calculate(valid, cancellation));

    internal static NoAnswerException Collinear() => Covariance.Singular(
        $"The groups' trends are too nearly dependent to weight as a matrix. Lower the `degree`, or use `intercept=barycenter`.");

    private static HachemeisterResult Calculate(HachemeisterInput input, CancellationToken cancellation)
    {
        var size = input.Degree + 1;
        var experience = Experience.OverTime(input, new(input.Observations), input.HoldoutTimes, cancellation);
        var (table, times, warnings) = (experience.Fitted, experience.Times, experience.Warnings);
        var labels = experience.Rows.Labels[0].Labels;
        Calculation.RequireRoom(labels.Count, size * (size + 2) + input.PredictAt.Count);

        var basis = BasisOf(table, times, size);
        double[][] basisAtTimes = [.. times.Select(basis.At)];
        var trends = Parts.Map(table.Groups, group => OwnTrend.Fit(table, group, basisAtTimes), cancellation);
        var (informs, termByTerm) = ChooseGroups(input, trends, labels, warnings);
        var lines = trends.All(informs) ? trends : [.. trends.Where(informs)];
        var within = PooledWithin(lines, size);
        warnings.Note(OwnTrend.Residuals(table, trends, informs, basisAtTimes).Diagnose(
            groupsDiffer: lines.Any(line => !line.Coefficients.SequenceEqual(lines[0].Coefficients)),
            experience.Describe));

        var collective = termByTerm
            ? CollectiveTrend.AtBarycenter(lines, within, input.Estimator, warnings)
            : CollectiveTrend.AtOrigin(lines, within, warnings, cancellation);
        var blender = new TrendBlender(collective, within, termByTerm);
        double[][] targets = [.. input.PredictAt.Select(basis.At)];
        double[] Predict(double[] coefficients)
        {
            var predictions = new double[targets.Length];
            for (var i = 0; i < targets.Length; i++)
            {
                predictions[i] = Vectors.Dot(targets[i], coefficients);
            }

            return predictions;
        }

        (Matrix Credibility, double[] Coefficients) Blended(int group) => informs(trends[group])
            ? blender.Weigh(trends[group])
            : blender.Predict(trends[group], OwnTrend.Moments(table, group, basisAtTimes));

        var groups = Parts.Map(trends.Length, group =>
        {
            var trend = trends[group];
            var (credibility, blended) = Blended(group);
            return new GroupTrend
            {
                Group = labels[group],
                Weight = trend.Weight,
                OwnCoefficients = trend.Coefficients is { } own ? basis.ToPowers * own : null,
                Coefficients = basis.ToPowers * blended,
                Credibility = (termByTerm ? credibility : basis.ToPowers * credibility * basis.FromPowers).ToRows(),
                Predictions = Predict(blended),
            };
        }, cancellation);
        warnings.Note(Diagnosis.NegativeEstimates(
            table,
            groups.Where(group => group.Predictions.Count > 0 && group.Predictions.Min() < 0)
                .Select(group => (group.Group, group.Predictions.Min())),
            $"A straight trend does not stop at 0: predict less far ahead, or fit logarithms."));
        return new()
        {
            WithinVariance = within,
            BetweenCovariance = (basis.ToPowers * collective.Between * basis.ToPowers.Transposed()).Symmetrized().ToRows(),
            Coefficients = basis.ToPowers * collective.Coefficients,
            Predictions = Predict(collective.Coefficients),
            Basis = (termByTerm ? basis.ToPowers.Transposed() : Matrix.Identity(size)).ToRows(),
            Groups = groups,
            Holdout = experience.HeldOut is not { } heldOut
                ? null
                : TrendHoldout.Score(
                    heldOut, basisAtTimes, collective.Coefficients, trends,
                    Parts.Map(trends.Length, group => Blended(group).Coefficients, cancellation)).WarningIfWorse(warnings),
            Warnings = warnings,
        };
    }

    // Which groups the structure is estimated from, and whether their coefficients can be weighted one by one.
    private static (Func<OwnTrend, bool> Informs, bool TermByTerm) ChooseGroups(
        HachemeisterInput input, OwnTrend[] trends, Numbering labels, List<Warning> warnings)
    {
        var shortGroups = trends.Count(trend => !trend.HasLine);
        if (shortGroups > 0)
        {
            warnings.Add(new(Code.ShortGroups, $"{shortGroups} group(s) have too few points for a trend of their own. "
                + $"They get predictions, but play no part in estimating the collective trend or the variances."));
        }

        var uneven = trends.Index().Where(trend => trend.Item.IsUneven).ToArray();
        if (input.Intercept == Intercept.Origin || uneven.Length == 0)
        {
            return (trend => trend.HasLine, input.Intercept == Intercept.Barycenter);
        }

        static bool IsEven(OwnTrend trend) => trend is { HasLine: true, IsUneven: false };
        var areEnough = trends.Count(IsEven) >= 2 && trends.Any(trend => IsEven(trend) && trend.DegreesOfFreedom > 0);
        var named = Wording.FirstFew(uneven.Select(trend => $"'{labels[trend.Index]}' (correlation {trend.Item.Correlation:0.00})"));
        MarkedText outcome = areEnough
            ? $"They get predictions, but play no part in the estimation. Compare with `intercept=origin`, which uses every group."
            : (MarkedText)$"Too few others remain, so the full matrix was used, as with `intercept=origin`.";
        warnings.Add(new(Code.UnevenGroups, $"{uneven.Length} group(s) have their weight at other times than the book has, so their "
            + $"level and trend cannot be weighted apart: {named}. {outcome}"));
        return areEnough ? (IsEven, true) : (trend => trend.HasLine, false);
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

    private static double PooledWithin(OwnTrend[] lines, int size)
    {
        var degreesOfFreedom = lines.Sum(line => line.DegreesOfFreedom);
        if (degreesOfFreedom == 0)
        {
            throw TooFewTimes(size);
        }

        BetweenVariance.RequireTwoGroups(lines.Length, $"Only groups with {size} or more times count; add some, or lower the `degree`.");
        return Finite.Require(lines.Sum(line => line.ResidualSquares)) / degreesOfFreedom;
    }

    private static NoAnswerException TooFewTimes(int size) => new(
        Code.TooFewPeriods,
        $"The within variance needs a group with more than {size} times that have weight. Add times, or lower the `degree`.");
}
