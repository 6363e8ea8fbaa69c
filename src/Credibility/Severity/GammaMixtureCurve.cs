using MathNet.Numerics;

namespace Credibility.Severity;

/// <summary>
/// A mixture of gammas with one shape: the gamma, the exponential and the mixed exponential. The uncertain parameter multiplies
/// every scale.
/// </summary>
internal sealed class GammaMixtureCurve(double shape, double[] scales, double[] weights) : Curve
{
    public override double Mean { get; } = shape * Vectors.Dot(scales, weights);

    public override (double Below, double Above) Tails(double x)
    {
        var (below, above) = (0.0, 0.0);
        for (var part = 0; part < scales.Length; part++)
        {
            var tails = Special.GammaTails(shape, x / scales[part]);
            (below, above) = (below + weights[part] * tails.Below, above + weights[part] * tails.Above);
        }

        return (below, above);
    }

    // The derivative of S(x/θ) at θ = 1 is x·f(x).
    public override double SurvivalSensitivity(double x) => scales.Zip(
        weights, (scale, weight) => weight * Math.Exp(shape * Math.Log(x / scale) - x / scale - SpecialFunctions.GammaLn(shape))).Sum();

    public override double MeanSensitivity(double retention, double limit) => Moment(1, retention, retention + limit).Value;

    protected override (SizedNumber M0, SizedNumber M1, SizedNumber M2) Slice(double from, double to) =>
        (Moment(0, from, to), Moment(1, from, to), Moment(2, from, to));

    private SizedNumber Moment(int order, double from, double to)
    {
        SizedNumber sum = 0;
        for (var part = 0; part < scales.Length; part++)
        {
            var scale = scales[part];
            var whole = order == 0 ? 1 : order == 1 ? shape * scale : shape * (shape + 1) * scale * scale;
            sum += weights[part] * whole * Between(
                Special.GammaTails(shape + order, from / scale), Special.GammaTails(shape + order, to / scale));
        }

        return sum;
    }
}
