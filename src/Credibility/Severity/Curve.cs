namespace Credibility.Severity;

/// <summary>
/// A severity curve's arithmetic. Layers come from the family's closed forms, and from quadrature where those would cancel: in a
/// narrow layer, or far out in either tail. A sensitivity is a derivative by the family's uncertain parameter.
/// </summary>
internal abstract class Curve
{
    public abstract double Mean { get; }

    /// <summary>Moments of this order and above are infinite.</summary>
    public virtual double TailIndex => double.PositiveInfinity;

    /// <summary>The smallest claim, where the curve has a kink.</summary>
    public virtual double Minimum => 0;

    /// <summary>What is added to a claim in <see cref="Slice"/>.</summary>
    protected virtual double Shift => 0;

    public static Curve Of(SeverityCurve curve) => curve.Family switch
    {
        SeverityFamily.Pareto => new ParetoCurve(curve.Minimum!.Value, curve.Alpha!.Value, shift: 0),
        SeverityFamily.Lomax => new ParetoCurve(curve.Scale!.Value, curve.Alpha!.Value, shift: curve.Scale.Value),
        SeverityFamily.Lognormal => new LognormalCurve(curve.Mu!.Value, curve.Sigma!.Value),
        SeverityFamily.Exponential => new GammaMixtureCurve(shape: 1, [curve.Mean!.Value], [1]),
        SeverityFamily.Gamma => new GammaMixtureCurve(curve.Shape!.Value, [curve.Scale!.Value], [1]),
        _ => new GammaMixtureCurve(shape: 1, [.. curve.Means!], [.. curve.Weights!.Select(weight => weight / curve.Weights!.Sum())]),
    };

    /// <summary>F(x) and S(x), each to full relative accuracy.</summary>
    public abstract (double Below, double Above) Tails(double x);

    public abstract double SurvivalSensitivity(double x);

    /// <summary>The sensitivity of a finite layer's mean.</summary>
    public abstract double MeanSensitivity(double retention, double limit);

    /// <summary>The moments of min(max(X − retention, 0), limit). The limit may be infinite.</summary>
    public LayerMoments Layer(double retention, double limit)
    {
        var top = retention + limit;
        var (m0, m1, m2) = Slice(retention, top);
        var start = retention + Shift;
        var exhausted = double.IsFinite(limit) ? limit * Tails(top).Above : 0;
        var mean = m1 - start * m0 + exhausted;
        var second = m2 - 2 * start * m1 + start * (start * m0) + (exhausted == 0 ? 0 : limit * exhausted);
        var loss = mean.IsAccurate && second.IsAccurate
            ? (First: mean.Value, Second: second.Value)
            : MomentsOfTail(t => Tails(retention + t).Above, limit, Math.Min(limit, Math.Max(start, Mean * 1e-3)));
        if (loss.First <= limit / 2)
        {
            return new(loss.First, loss.Second, Math.Max(loss.Second - loss.First * loss.First, 0), limit - loss.First);
        }

        // The layer is mostly exhausted, so its variance is better taken from the part left unused.
        var end = top + Shift;
        var untouched = limit * Tails(retention).Below;
        var unusedMean = end * m0 - m1 + untouched;
        var unusedSecond = end * (end * m0) - 2 * end * m1 + m2 + limit * untouched;
        var unused = unusedMean.IsAccurate && unusedSecond.IsAccurate
            ? (First: unusedMean.Value, Second: unusedSecond.Value)
            : MomentsOfTail(t => Tails(top - t).Below, Math.Min(limit, top - Minimum), limit);
        return new(loss.First, loss.Second, Math.Max(unused.Second - unused.First * unused.First, 0), unused.First);
    }

    /// <summary>E[(X + shift)ʲ; from &lt; X ≤ to] for j = 0, 1 and 2.</summary>
    protected abstract (SizedNumber M0, SizedNumber M1, SizedNumber M2) Slice(double from, double to);

    /// <summary>The probability between two points, from whichever tail keeps its digits.</summary>
    protected static SizedNumber Between((double Below, double Above) from, (double Below, double Above) to) =>
        to.Below < from.Above ? (SizedNumber)to.Below - from.Below : (SizedNumber)from.Above - to.Above;

    // ∫tail(t)dt and ∫2t·tail(t)dt over 0 < t < length, in panels that widen as the tail falls.
    private static (double First, double Second) MomentsOfTail(Func<double, double> tail, double length, double width)
    {
        var height = tail(0);
        if (height < 1e-300 || length <= 0)
        {
            return (0, 0);
        }

        width = Math.Min(Finite.Require(width), length);
        while (tail(width) < 1e-4 * height)
        {
            width /= 4;
        }

        var quadrature = new Quadrature(2, (t, values) =>
        {
            values[0] = tail(t);
            values[1] = 2 * t * values[0];
        });
        for (var from = 0.0; from < length && width > 0; from += width, width *= 2)
        {
            if (from > 0 && quadrature.IsNegligible(from, width))
            {
                break;
            }

            quadrature.Add(from, Math.Min(from + width, length));
        }

        var integrals = quadrature.Integrals();
        return (integrals[0], integrals[1]);
    }
}

/// <summary>One claim's loss in a layer. <c>Unused</c> is the limit less the mean, with all its digits when it is small.</summary>
internal readonly record struct LayerMoments(double Mean, double SecondMoment, double Variance, double Unused)
{
    /// <summary>The same layer with every amount multiplied by a factor.</summary>
    public LayerMoments Times(double factor) =>
        new(Mean * factor, SecondMoment * factor * factor, Variance * factor * factor, Unused * factor);
}
