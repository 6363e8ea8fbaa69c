namespace Credibility.Severity;

/// <summary>X + shift has S(y) = (θ/y)^α. A shift of 0 is Clark's single-parameter Pareto, and a shift of θ the Lomax.</summary>
internal sealed class ParetoCurve(double theta, double alpha, double shift) : Curve
{
    public override double Mean => alpha > 1 ? Minimum + theta / (alpha - 1) : double.PositiveInfinity;

    public override double TailIndex => alpha;

    public override double Minimum => theta - shift;

    protected override double Shift => shift;

    public override (double Below, double Above) Tails(double x)
    {
        var logSurvival = -alpha * LogHeight(x);
        return (-Special.ExpM1(logSurvival), Math.Exp(logSurvival));
    }

    public override double SurvivalSensitivity(double x) => -LogHeight(x) * Tails(x).Above;

    // Clark (3.6), as −∫ln(y/θ)·S(y)dy with y = start·eᵗ.
    public override double MeanSensitivity(double retention, double limit)
    {
        var (from, span) = Range(retention, retention + limit);
        return -(from + shift) * Tails(from).Above * (LogHeight(from) * Special.Growth(1 - alpha, span) + WeightedGrowth(1 - alpha, span));
    }

    // One form serves at, near and away from α = 1 and α = 2, where Clark's (3.2) and (3.3) divide by 0.
    protected override (SizedNumber M0, SizedNumber M1, SizedNumber M2) Slice(double from, double to)
    {
        (from, var span) = Range(from, to);
        var start = from + shift;
        var mass = alpha * Tails(from).Above;
        return (mass * Special.Growth(-alpha, span), mass * start * Special.Growth(1 - alpha, span),
            mass * start * start * Special.Growth(2 - alpha, span));
    }

    // ∫t·exp(rate·t)dt from 0 to span.
    private static double WeightedGrowth(double rate, double span)
    {
        var x = rate * span;
        return Math.Abs(x) < 0.01
            ? span * span * (1 / 2.0 + x * (1 / 3.0 + x * (1 / 8.0 + x * (1 / 30.0 + x * (1 / 144.0 + x / 840)))))
            : (span * Math.Exp(x) - Special.Growth(rate, span)) / rate;
    }

    // ln((x + shift)/θ), and 0 below the smallest claim.
    private double LogHeight(double x) => Special.LogP1(Math.Max(x - Minimum, 0) / theta);

    private (double From, double LogSpan) Range(double from, double to)
    {
        from = Math.Max(from, Minimum);
        return (from, Special.LogP1(Math.Max(to - from, 0) / (from + shift)));
    }
}
