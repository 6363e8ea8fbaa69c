namespace Credibility.Split;

/// <summary>Mean square error as a function of the two credibilities, and its minima. Equation numbers are Robbin's.</summary>
internal sealed class ErrorSurface
{
    private readonly ModExtension? _extension;

    // The right sides of (3.7).
    private readonly double _primarySignal;
    private readonly double _excessSignal;

    public ErrorSurface(Moments process, Moments parameter, ModExtension? extension = null)
    {
        Process = process;
        Parameter = parameter;
        Total = process.Plus(parameter);
        _extension = extension;
        _primarySignal = extension is null ? parameter.Primary + parameter.Covariance : extension.PrimaryCovariance / extension.Factor;
        _excessSignal = extension is null ? parameter.Excess + parameter.Covariance : extension.ExcessCovariance / extension.Factor;
        if (Total.Excess > 1e-280 && Covariance.TryInvert(Total.Primary, Total.Excess, Total.Covariance) is var (primary, excess, cross))
        {
            Optimal = (primary * _primarySignal + cross * _excessSignal, cross * _primarySignal + excess * _excessSignal);
        }
    }

    public Moments Process { get; }

    public Moments Parameter { get; }

    public Moments Total { get; }

    /// <summary>(3.8); null when the parts' total covariance matrix is singular.</summary>
    public (double Primary, double Excess)? Optimal { get; }

    /// <summary>(2.6).</summary>
    public double Unsplit => Blend.Ratio(_primarySignal + _excessSignal, Total.Combined) ?? 0;

    public double InitialError => _extension?.Variance ?? Parameter.Combined;

    public double Determinant => Total.Primary * Total.Excess - Total.Covariance * Total.Covariance;

    /// <summary>(4.5), which keeps a small gain's digits where the difference of the two errors would not.</summary>
    public double Gain => Optimal is var (primary, excess) ? Determinant / Total.Combined * Math.Pow(Factor * (primary - excess), 2) : 0;

    private double Factor => _extension?.Factor ?? 1;

    /// <summary>(3.2), or under mod extension its expansion (3.5) around the unlimited mean.</summary>
    public double Error((double Primary, double Excess) z) => Math.Max(0, Finite.Require(_extension is null
        ? Process.Weighted(z.Primary, z.Excess) + Parameter.Weighted(1 - z.Primary, 1 - z.Excess)
        : InitialError - Reduction(z)));

    public double Reduction((double Primary, double Excess) z) =>
        Factor * Factor * (2 * (z.Primary * _primarySignal + z.Excess * _excessSignal) - Total.Weighted(z.Primary, z.Excess));

    /// <summary>
    /// The error is convex, so if its minimum lies outside 0 ≤ excess ≤ primary ≤ 1, the best point inside is on one of the three
    /// edges.
    /// </summary>
    public (double Primary, double Excess) WellBehaved()
    {
        if (Optimal is var (primary, excess) && excess >= 0 && excess <= primary && primary <= 1)
        {
            return (primary, excess);
        }

        static double Clamp(double? credibility) => Math.Clamp(credibility ?? 0, 0, 1);
        var equal = Clamp(Unsplit);
        var withoutExcess = Clamp(Blend.Ratio(_primarySignal, Total.Primary));
        var atFullPrimary = Clamp(Blend.Ratio(_excessSignal - Total.Covariance, Total.Excess));
        return Better(Better((equal, equal), (withoutExcess, 0)), (1, atFullPrimary));
    }

    // A step's effect is taken from the slope at its midpoint, which still tells the edges apart when one part is minute.
    private (double Primary, double Excess) Better((double Primary, double Excess) best, (double Primary, double Excess) next)
    {
        var (midPrimary, midExcess) = ((best.Primary + next.Primary) / 2, (best.Excess + next.Excess) / 2);
        var change = (next.Primary - best.Primary) * (midPrimary * Total.Primary + midExcess * Total.Covariance - _primarySignal)
            + (next.Excess - best.Excess) * (midExcess * Total.Excess + midPrimary * Total.Covariance - _excessSignal);
        return change < 0 ? next : best;
    }
}

/// <summary>What a mod from capped losses must predict: the risk's true unlimited mean.</summary>
/// <param name="Factor">The unlimited expected loss over the capped one.</param>
/// <param name="Variance">The variance of the unlimited mean.</param>
/// <param name="PrimaryCovariance">Its covariance with the primary mean.</param>
/// <param name="ExcessCovariance">Its covariance with the capped excess mean.</param>
internal sealed record ModExtension(double Factor, double Variance, double PrimaryCovariance, double ExcessCovariance);
