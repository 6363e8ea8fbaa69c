using Credibility.Severity;

namespace Credibility.Multidimensional;

/// <summary>
/// Injury-type severities weighted by each class's own frequencies. Venter, <i>Workers Comp Excess Model Credibility</i>.
/// </summary>
public static class ExcessRatios
{
    /// <summary>Finds the share of each group's expected loss that lies above each limit.</summary>
    public static ExcessRatiosResult Derive(ExcessRatiosInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, ExcessRatiosValidator.Instance, valid => Calculate(valid, cancellation));

    private static ExcessRatiosResult Calculate(ExcessRatiosInput input, CancellationToken cancellation)
    {
        Calculation.RequireRoom(input.Groups.Count, input.InjuryTypes.Count + input.Limits.Count);
        Curve[] curves =
            [.. input.InjuryTypes.Select((type, index) => WithFiniteMean(type.Severity, $"injuryTypes[{index}].severity.alpha"))];
        var means = Array.ConvertAll(curves, curve => curve.Mean);
        double[][] excessMeans = [.. input.Limits.Select(limit =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Array.ConvertAll(curves, curve => limit == 0 ? curve.Mean : curve.Layer(limit, double.PositiveInfinity).Mean);
        })];

        return new()
        {
            Groups = [.. input.Groups.Select(mix =>
            {
                cancellation.ThrowIfCancellationRequested();
                var total = Finite.Require(mix.Frequencies.Sum());
                double[] shares = [.. mix.Frequencies.Select(frequency => frequency / total)];
                var meanSeverity = Vectors.Dot(shares, means);
                return new GroupExcess
                {
                    Group = mix.Group,
                    MeanSeverity = meanSeverity,
                    LossShares = [.. shares.Zip(means, (share, mean) => share * mean / meanSeverity)],
                    ExcessRatios = Array.ConvertAll(excessMeans, excess => Math.Min(Vectors.Dot(shares, excess) / meanSeverity, 1)),
                };
            })],
        };
    }

    private static Curve WithFiniteMean(SeverityCurve severity, string path) => Curve.Of(severity) is { TailIndex: > 1 } curve
        ? curve
        : throw new NoAnswerException("infinite-moment", $"{path} is 1 or less, so the mean claim is infinite. Raise alpha above 1.", path);
}
