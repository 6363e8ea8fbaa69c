using Credibility.Observations;

namespace Credibility.ExcessLayers;

/// <summary>A claim at the prospective cost level.</summary>
/// <param name="Period">Its place in the history.</param>
/// <param name="Amount">Its trended size, within its policy's limit.</param>
/// <param name="Held">What that limit took off.</param>
internal readonly record struct TrendedClaim(int Period, double Amount, double Held)
{
    public static TrendedClaim[] Of(ExcessTowerInput input)
    {
        var periods = PeriodFinder.Of(input.History, period => period.Period, takesDates: true);
        return [.. input.Claims.Select(claim =>
        {
            var period = periods.Find(claim.Period)!.Value;
            var trended = claim.Amount * input.History[period].TrendFactor;
            var amount = Math.Min(trended, claim.PolicyLimit ?? trended);
            return new TrendedClaim(period, amount, trended - amount);
        })];
    }
}
