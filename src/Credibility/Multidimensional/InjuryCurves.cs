using Credibility.Severity;

namespace Credibility.Multidimensional;

/// <summary>Each injury type's mean claim, and its mean excess of each limit.</summary>
internal sealed class InjuryCurves
{
    private readonly double[] _means;
    private readonly double[][] _excessMeans;

    public InjuryCurves(IReadOnlyList<InjuryType> types, IReadOnlyList<double> limits, CancellationToken cancellation)
    {
        Curve[] curves = [.. types.Select((type, index) => WithFiniteMean(type.Severity, $"injuryTypes[{index}].severity.alpha"))];
        _means = Array.ConvertAll(curves, curve => curve.Mean);
        _excessMeans = [.. limits.Select(limit => Array.ConvertAll(curves, curve =>
        {
            cancellation.ThrowIfCancellationRequested();
            return limit == 0 ? curve.Mean : curve.Layer(limit, double.PositiveInfinity).Mean;
        }))];
    }

    public GroupExcess Of(string group, IReadOnlyList<double> frequencies)
    {
        var total = Finite.Require(frequencies.Sum());
        double[] shares = [.. frequencies.Select(frequency => frequency / total)];
        var meanSeverity = Vectors.Dot(shares, _means);
        return new()
        {
            Group = group,
            MeanSeverity = meanSeverity,
            LossShares = [.. shares.Zip(_means, (share, mean) => share * mean / meanSeverity)],
            ExcessRatios = Array.ConvertAll(_excessMeans, excess => Math.Min(Vectors.Dot(shares, excess) / meanSeverity, 1)),
        };
    }

    /// <summary>From ratios to the type that the weight counts, whose own frequency is therefore 1. One below 0 counts as 0.</summary>
    public IReadOnlyList<double> ExcessRatios(IEnumerable<double> ratios) =>
        Of("", [.. ratios.Select(ratio => Math.Max(ratio, 0)), 1]).ExcessRatios;

    private static Curve WithFiniteMean(SeverityCurve severity, string path) => Curve.Of(severity) is { TailIndex: > 1 } curve
        ? curve
        : throw new NoAnswerException(Code.InfiniteMoment, $"{path} is 1 or less, so the mean claim is infinite. Raise alpha above 1.",
            path);
}
