using System.Runtime.InteropServices;
using Credibility.Observations;

namespace Credibility.Multiplicative;

/// <summary>
/// Chooses the estimator. Where two factors go together, Ohlsson's gives the signal of both to the one that it revises first.
/// </summary>
internal static class Entanglement
{
    // Cramér's V from which the order of revision can move a price by 1%.
    private const double LeastAssociation = 0.6;

    // The most pairs of levels that are counted in an array.
    private const int MostDense = 1 << 22;

    public static FactorEstimator Choose(
        FactorEstimator? asked, Factor[] factors, FactorCells cells, List<Warning> warnings, CancellationToken cancellation)
    {
        var others = factors.Sum(factor => factor.Labels.Count) - factors.Max(factor => factor.Labels.Count);
        var limit = $"takes {JointEstimator.MostOtherLevels} levels beside those of the largest factor, and there are {others}";
        var isTooLarge = others > JointEstimator.MostOtherLevels;
        if (asked == FactorEstimator.Joint)
        {
            return isTooLarge ? throw new NoAnswerException(Code.TooManyLevels, $"`estimator=joint` {limit}. Join levels.", "estimator")
                : asked.Value;
        }

        Factor[] free = [.. factors.Where(factor => !factor.IsFixed)];
        var (one, other, association) = free.SelectMany((first, i) => free[(i + 1)..]
                .Select(second => (first.Name, second.Name, V: CramersV(first, second, cells, cancellation))))
            .DefaultIfEmpty().MaxBy(pair => pair.V);
        if (association < LeastAssociation)
        {
            return FactorEstimator.Ohlsson;
        }

        if (asked is null && !isTooLarge)
        {
            return FactorEstimator.Joint;
        }

        MarkedText remedy = isTooLarge
            ? $"`estimator=joint` {limit}. Join levels, or leave a factor out."
            : (MarkedText)$"Use `estimator=joint`.";
        warnings.Add(new(
            Code.FactorsEntangled,
            $"'{one}' and '{other}' go together (Cramér's V is {Wording.Figure(Math.Round(association, 2))}), so the estimator ohlsson may "
                + $"give the signal of one to the other. {remedy}",
            "groupings"));
        return FactorEstimator.Ohlsson;
    }

    // V² = (Σ wᵢⱼ²/(wᵢ·wⱼ) − 1)/(the fewer levels − 1).
    private static double CramersV(Factor first, Factor second, FactorCells cells, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        long width = second.Labels.Count;
        var dense = first.Labels.Count * width <= MostDense ? new double[first.Labels.Count * width] : null;
        Dictionary<long, double> sparse = [];
        var (rows, columns) = (first.LevelOfCell, second.LevelOfCell);
        for (var cell = 0; cell < cells.Count; cell++)
        {
            var pair = rows[cell] * width + columns[cell];
            (dense is null ? ref CollectionsMarshal.GetValueRefOrAddDefault(sparse, pair, out _) : ref dense[pair]) += cells.Weight(cell);
        }

        double Term(long pair, double weight) =>
            weight > 0 ? weight / first.Weight((int)(pair / width)) * (weight / second.Weight((int)(pair % width))) : 0;
        var sum = dense?.Select((weight, pair) => Term(pair, weight)).Sum() ?? sparse.Sum(pair => Term(pair.Key, pair.Value));
        return Math.Sqrt(Math.Max(sum - 1, 0) / (Math.Min(first.LevelsWithWeight, second.LevelsWithWeight) - 1));
    }
}
