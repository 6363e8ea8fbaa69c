using Credibility.Observations;

namespace Credibility.Regression;

internal static class TrendHoldout
{
    /// <summary>Scores the collective, the own and the blended trends, each by its mean over a group's held-out times.</summary>
    public static Holdout Score(CellTable heldOut, double[][] basisAtTimes, double[] collective, OwnTrend[] own, double[][] blended)
    {
        var actual = GroupMeans.Of(heldOut);
        double[][] designs = [.. Enumerable.Range(0, heldOut.Groups).Select(group =>
        {
            var design = new double[collective.Length];
            for (var (cell, end) = heldOut.Cells(group); cell < end; cell++)
            {
                design = Vectors.Sum(design, basisAtTimes[heldOut.Period(cell)], heldOut.Weight(cell) / actual.Weights[group]);
            }

            return design;
        })];
        var predictors = new Predictors(
            group => Vectors.Dot(designs[group], collective),
            group => Vectors.Dot(designs[group], own[group].Coefficients ?? collective),
            group => Vectors.Dot(designs[group], blended[group]));
        return HoldoutTest.Score(actual, predictors) ?? throw HoldoutTest.NoWeight("holdoutTimes");
    }
}
