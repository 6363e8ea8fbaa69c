using Credibility.Severity;

namespace Credibility.Split;

/// <summary>The moments of a claim on any curve, by quadrature over its scale factor.</summary>
internal sealed class MixedClaim(Curve curve, double splitPoint, double lossLimit, CancellationToken cancellation)
{
    // Below this the scale factor moves the means by too little to see in a double.
    private const double LeastMixing = 1e-8;

    private readonly LayerMoments _primaryAtOne = curve.Layer(0, splitPoint);
    private readonly LayerMoments _excessAtOne = curve.Layer(splitPoint, lossLimit - splitPoint);

    // What is averaged over β. A shift is a mean's distance from its value at β = 1, so that variances do not cancel.
    private enum Term
    {
        Primary, Excess, PrimaryVariance, ExcessVariance, Covariance,
        PrimaryShift, ExcessShift, PrimaryShiftSquared, ExcessShiftSquared, ShiftProduct, PrimaryWithScale, ExcessWithScale, Count,
    }

    public ClaimMoments Moments(double mixing)
    {
        var means = mixing >= LeastMixing ? Average(mixing) : Interpolate(mixing / LeastMixing);
        double Mean(Term term) => means[(int)term];
        var (primaryShift, excessShift) = (Mean(Term.PrimaryShift), Mean(Term.ExcessShift));
        return new()
        {
            Mixing = mixing,
            Unlimited = curve.Mean,
            Primary = Mean(Term.Primary),
            Excess = Mean(Term.Excess),
            Process = Split.Moments.Of(Mean(Term.PrimaryVariance), Mean(Term.ExcessVariance), Mean(Term.Covariance)),
            Parameter = Split.Moments.Of(
                Math.Max(Mean(Term.PrimaryShiftSquared) - primaryShift * primaryShift, 0),
                Math.Max(Mean(Term.ExcessShiftSquared) - excessShift * excessShift, 0),
                Mean(Term.ShiftProduct) - primaryShift * excessShift),
            PrimaryWithScale = Mean(Term.PrimaryWithScale),
            ExcessWithScale = Mean(Term.ExcessWithScale),
        };
    }

    private static double Shift(LayerMoments layer, LayerMoments atOne) =>
        atOne.Unused < atOne.Mean ? atOne.Unused - layer.Unused : layer.Mean - atOne.Mean;

    private double[] Average(double mixing) => new ScaleFactor(mixing, cancellation).Average(
        (int)Term.Count, Terms, curve.Minimum > 0 ? [splitPoint / curve.Minimum, lossLimit / curve.Minimum] : []);

    // The parabola through a mixing of 0, of the least, and of twice the least.
    private double[] Interpolate(double t)
    {
        var atZero = new double[(int)Term.Count];
        Terms(1, atZero);
        if (t == 0)
        {
            return atZero;
        }

        var (once, twice) = (Vectors.Difference(Average(LeastMixing), atZero), Vectors.Difference(Average(2 * LeastMixing), atZero));
        return Vectors.Sum(Vectors.Sum(atZero, once, t * (2 - t)), twice, t * (t - 1) / 2);
    }

    private void Terms(double scale, Span<double> terms)
    {
        var primary = curve.Layer(0, splitPoint / scale).Times(scale);
        var excess = curve.Layer(splitPoint / scale, (lossLimit - splitPoint) / scale).Times(scale);
        var (primaryShift, excessShift) = (Shift(primary, _primaryAtOne), Shift(excess, _excessAtOne));
        terms[(int)Term.Primary] = primary.Mean;
        terms[(int)Term.Excess] = excess.Mean;
        terms[(int)Term.PrimaryVariance] = primary.Variance;
        terms[(int)Term.ExcessVariance] = excess.Variance;

        // A claim with an excess part has a primary part of k, so Cov = (k − E[primary])·E[excess].
        terms[(int)Term.Covariance] = primary.Unused * excess.Mean;
        terms[(int)Term.PrimaryShift] = primaryShift;
        terms[(int)Term.ExcessShift] = excessShift;
        terms[(int)Term.PrimaryShiftSquared] = primaryShift * primaryShift;
        terms[(int)Term.ExcessShiftSquared] = excessShift * excessShift;
        terms[(int)Term.ShiftProduct] = primaryShift * excessShift;
        terms[(int)Term.PrimaryWithScale] = primaryShift * (scale - 1);
        terms[(int)Term.ExcessWithScale] = excessShift * (scale - 1);
    }
}
