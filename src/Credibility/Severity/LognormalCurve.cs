namespace Credibility.Severity;

internal sealed class LognormalCurve(double mu, double sigma) : Curve
{
    private readonly double _secondMoment = Math.Exp(2 * mu + 2 * sigma * sigma);

    public override double Mean { get; } = Math.Exp(mu + sigma * sigma / 2);

    public override (double Below, double Above) Tails(double x) => Special.NormalTails(Score(x));

    public override double SurvivalSensitivity(double x) => x == 0 ? 0 : Special.NormalDensity(Score(x)) * Score(x) / sigma;

    public override double MeanSensitivity(double retention, double limit)
    {
        var top = retention + limit;
        return sigma * Slice(retention, top).M1.Value + retention * Special.NormalDensity(Score(retention))
            - top * Special.NormalDensity(Score(top));
    }

    protected override (SizedNumber M0, SizedNumber M1, SizedNumber M2) Slice(double from, double to)
    {
        var (low, high) = (Score(from), Score(to));
        SizedNumber Mass(int order) => Between(Special.NormalTails(low - order * sigma), Special.NormalTails(high - order * sigma));
        return (Mass(0), Mean * Mass(1), _secondMoment * Mass(2));
    }

    private double Score(double x) => (Math.Log(Math.Max(x, 0)) - mu) / sigma;
}
