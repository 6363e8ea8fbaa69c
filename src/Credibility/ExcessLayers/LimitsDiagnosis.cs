using Credibility.Observations;

namespace Credibility.ExcessLayers;

/// <summary>Where a tower's claims, their limits and its limits profile do not agree.</summary>
internal static class LimitsDiagnosis
{
    // Shares that were rounded to whole percents add up to within this of 1.
    private const double Rounding = 0.02;

    public static IEnumerable<Warning> Warnings(ExcessTowerInput input, LimitsMix mix, TrendedClaim[] trended)
    {
        int[] Claims(Func<LargeClaim, TrendedClaim, bool> holds) =>
            [.. Enumerable.Range(0, trended.Length).Where(claim => holds(input.Claims[claim], trended[claim]))];
        Warning Of(Code code, int[] claims, MarkedText what, MarkedText advice) => new(
            code, $"{claims.Length} claim(s) {what}: {Wording.FirstFew(claims.Select(Name))}. {advice}", $"claims[{claims[0]}]");
        string Name(int claim) => input.Claims[claim].Id is { } id ? $"'{id}'" : Wording.Figure(input.Claims[claim].Amount);

        if (Claims((claim, _) => claim.Amount > claim.PolicyLimit) is [_, ..] overOwn)
        {
            yield return Of(Code.ClaimsAboveLimit, overOwn, $"were above their own policy limit before trend, and are cut to it",
                $"Check the limits' units. Expense in addition to a limit, or a verdict in excess of it, is not priced here.");
        }

        var (retention, top) = (input.Layers[0].Retention, input.Layers[^1].Retention + input.Layers[^1].Limit);
        if (input.LimitsProfile is not { } profile)
        {
            if (Claims((claim, _) => claim.PolicyLimit < Math.Min(top, LimitAttribute.Unlimited)).Length > 0)
            {
                yield return new(
                    Code.NoLimitsProfile, $"Some claims' policies stop below the top of the tower, but the exposure rate takes every "
                    + $"policy to be unlimited, so it is too high. Send the book's `limitsProfile`.", "limitsProfile");
            }

            yield break;
        }

        var highest = mix.Bands.Last(band => band.Share > 0).Limit;
        if (Claims((_, now) => now.Amount > highest) is [_, ..] overAll)
        {
            yield return Of(Code.ClaimsAboveProfile, overAll, $"are above every limit of the profile, after trend",
                $"They count in full in the burn cost. If the book no longer writes such limits, give them a `policyLimit` that it does.");
        }

        if (Claims((claim, now) => claim.PolicyLimit is null && now.Amount > Math.Max(claim.Amount, retention)) is [_, ..] free
            && mix.ShareAbove(Math.BitDecrement(Math.Min(top, LimitAttribute.Unlimited))) < 1 - 1e-12)
        {
            yield return Of(Code.ClaimsWithoutLimits, free, $"in the tower were trended without a limit, though the profile has limits",
                $"Trend may have taken them past their policies' limits, which overstates the burn cost. Send each one's `policyLimit`.");
        }

        var shares = profile.Where(band => band.Limit > input.Threshold).Sum(band => band.Share);
        if (profile[0].Share is not null && Math.Abs(shares!.Value - 1) > Rounding)
        {
            yield return new(
                Code.SharesRescaled, $"The shares of the bands above the threshold add up to {Wording.Percent(shares.Value)}, and are "
                + $"scaled to 100%. A share is of the claims above the threshold; for shares of premium, send `premium`.", "limitsProfile");
        }
    }
}
