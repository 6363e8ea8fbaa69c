namespace Credibility.Split;

/// <summary>A plan for risks of any size: its expected losses and process moments are for one unit of weight.</summary>
internal sealed record FittedPlan(ExpectedLoss Expected, Moments Process, Moments Parameter)
{
    public double Unlimited => Expected.Unlimited ?? Expected.Primary + Expected.Excess;

    public (double Primary, double Excess) Credibility(double weight) =>
        weight > 0 ? new ErrorSurface(Moments.Zero.Plus(Process, 1 / weight), Parameter).WellBehaved() : (0, 0);

    /// <summary>The losses are totals for the weight.</summary>
    public double Modification(double weight, double primary, double excess, (double Primary, double Excess) z) => weight > 0
        ? 1 + (z.Primary * (primary / weight - Expected.Primary) + z.Excess * (excess / weight - Expected.Excess)) / (Expected.Primary
            + Expected.Excess)
        : 1;

    public SplitRisk Rate(string label, double weight, SplitLoss actual)
    {
        var credibility = Credibility(weight);
        var modification = Math.Max(Modification(weight, actual.Primary, actual.Excess, credibility), 0);
        return new()
        {
            Group = label,
            Weight = weight,
            Actual = actual,
            Credibility = new() { Primary = credibility.Primary, Excess = credibility.Excess },
            Modification = modification,
            Estimate = modification * Unlimited,
        };
    }
}
