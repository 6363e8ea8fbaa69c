using Credibility.Observations;

namespace Credibility.GreatestAccuracy;

/// <summary>
/// The error of each estimate, allowing for the variances' being estimated: its posterior mean square under the normal model, with
/// flat priors on the mean, on log s and on the ratio r = √a/s. The mean and s are integrated exactly, and r numerically.
/// </summary>
/// <param name="groups">The groups' own means.</param>
/// <param name="residuals">Their cells' residuals, or null if the within variance is known.</param>
/// <param name="within">s², known or estimated.</param>
/// <param name="between">a, if it is known.</param>
/// <param name="mean">The complement, if it is known.</param>
internal sealed class PosteriorErrors(GroupMeans groups, Residuals? residuals, double within, double? between, double? mean)
{
    private const int Nodes = 160;

    // How far from a typical group's own noise log r is looked for, and how far the log of its density may fall.
    private const double Reach = 30;
    private const double Negligible = 36;

    private readonly int _freeGroups = groups.CountWithWeight - (mean is null ? 1 : 0);

    private int DegreesOfFreedom => residuals!.DegreesOfFreedom + (between is null ? _freeGroups : 0);

    /// <summary>Null for a group whose error is infinite, as it is with too little data.</summary>
    public double?[] Of(Func<int, double> estimate, CancellationToken cancellation)
    {
        if (within == 0 || (residuals is not null && DegreesOfFreedom <= 2))
        {
            return new double?[groups.Count];
        }

        double[] logRatios = between is { } known ? [Math.Log(known / within) / 2] : Grid(cancellation);
        var fits = Array.ConvertAll(logRatios, logRatio => Given(logRatio, cancellation));
        var peak = fits.Max(fit => fit.LogDensity);
        var chances = Array.ConvertAll(fits, fit => fits.Length == 1 ? 1 : Math.Exp(fit.LogDensity - peak));
        var total = chances.Sum();
        return [.. Enumerable.Range(0, groups.Count).Select(group =>
        {
            cancellation.ThrowIfCancellationRequested();
            var error = 0.0;
            for (var node = 0; node < fits.Length; node++)
            {
                error += chances[node] / total * Error(fits[node], group, estimate(group));
            }

            // A group without weight takes all of a, whose posterior mean needs four free groups.
            return groups.Weights[group] > 0 || between is not null || _freeGroups > 3 ? error : default(double?);
        })];
    }

    private double Error(Conditional fit, int group, double estimate)
    {
        var remainder = 1 / (1 + groups.Weights[group] * fit.RatioSquared);
        var variance = fit.Within * remainder * (fit.RatioSquared + remainder * fit.MeanNoise);
        var shift = Blend.Of(1 - remainder, groups.Means[group], fit.Mean) - estimate;
        return variance + shift * shift;
    }

    // With many groups the density is a spike, so the nodes are spread over just the stretch where it counts.
    private double[] Grid(CancellationToken cancellation)
    {
        double Depth(double logRatio) => -Given(logRatio, cancellation).LogDensity;

        var centre = -Math.Log(groups.Overall().Weight / groups.CountWithWeight) / 2;
        var coarse = Enumerable.Range(0, (int)Reach + 1).Select(step => centre - Reach + 2 * step).MinBy(Depth);
        var (mode, depth) = Search.Minimum(Depth, coarse - 2, coarse + 2, tolerance: 1e-3);
        double End(int side)
        {
            var width = 0.01;
            while (width < Reach && Depth(mode + side * width) < depth + Negligible)
            {
                width *= 1.5;
            }

            return mode + side * Math.Min(width, Reach);
        }

        var (low, high) = (End(-1), End(1));
        return [.. Enumerable.Range(0, Nodes).Select(node => double.Lerp(low, high, (node + 0.5) / Nodes))];
    }

    private Conditional Given(double logRatio, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var ratioSquared = Math.Exp(2 * logRatio);

        // A group's mean has a variance of s² over its precision.
        var precisions = Array.ConvertAll(groups.Weights, weight => weight / (1 + weight * ratioSquared));
        var pooled = (groups with { Weights = precisions }).Overall();
        var centre = mean ?? pooled.Value;
        var squares = 0.0;
        var logPrecisions = mean is null ? -Math.Log(pooled.Weight) : 0;
        for (var group = 0; group < groups.Count; group++)
        {
            var deviation = groups.Means[group] - centre;
            squares += precisions[group] * deviation * deviation;
            logPrecisions += precisions[group] > 0 ? Math.Log(precisions[group]) : 0;
        }

        var allSquares = (residuals?.Squares ?? 0) + (between is null ? squares : 0);
        var fit = residuals is null ? squares / within : DegreesOfFreedom * Math.Log(allSquares);
        return new(
            ratioSquared,
            centre,
            MeanNoise: mean is null ? 1 / pooled.Weight : 0,
            Within: residuals is null ? within : allSquares / (DegreesOfFreedom - 2),
            LogDensity: logRatio + (logPrecisions - fit) / 2);
    }

    private sealed record Conditional(double RatioSquared, double Mean, double MeanNoise, double Within, double LogDensity);
}
