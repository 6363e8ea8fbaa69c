using Credibility.Severity;

namespace Credibility.ExcessLayers;

/// <summary>One limit, and its part of the claims above the threshold.</summary>
internal sealed record Band(double Limit, double Share, double? Premium = null, double? LimitedSeverity = null);

/// <summary>How many claims a book expects above the threshold, and the policy limits that they fall under.</summary>
internal sealed record LimitsMix(double ExpectedClaims, Band[] Bands)
{
    public static LimitsMix Of(ExcessTowerInput input, Curve curve, CancellationToken cancellation)
    {
        if (input.LimitsProfile is not { } profile)
        {
            return new(input.ExpectedClaims, [new(LimitAttribute.Unlimited, Share: 1)]);
        }

        // At first a band's Share is only in proportion to its claims.
        Band[] bands = [.. profile.GroupBy(band => Math.Min(band.Limit, LimitAttribute.Unlimited)).OrderBy(alike =>
            alike.Key).Select(alike =>
        {
            cancellation.ThrowIfCancellationRequested();
            var band = profile[0].Premium is null
                ? new Band(alike.Key, alike.Sum(row => row.Share!.Value))
                : FromPremium(alike.Key, alike.Sum(row => row.Premium!.Value), curve);
            return band.Limit > input.Threshold ? band : band with { Share = 0 };
        })];
        var total = bands.Sum(band => band.Share);
        return new(
            input.GivenClaims ?? input.ExpectedLossRatio!.Value * curve.Tails(input.Threshold).Above * total,
            [.. bands.Select(band => band with { Share = band.Share / total })]);
    }

    /// <summary>The part of the claims above the threshold whose policies go beyond an amount.</summary>
    public double ShareAbove(double amount) => Bands.Where(band => band.Limit > amount).Sum(band => band.Share);

    // At one loss ratio, a band's claims are in proportion to premium/E[min(X, limit)].
    private static Band FromPremium(double limit, double premium, Curve curve)
    {
        var severity = limit == LimitAttribute.Unlimited ? curve.Mean : curve.Layer(0, limit).Mean;
        return double.IsFinite(severity) || premium == 0
            ? new(limit, premium / severity, premium, double.IsFinite(severity) ? severity : null)
            : throw new NoAnswerException(
                Code.InfiniteMoment,
                $"With an alpha of 1 or less an unlimited policy has no mean claim, so its premium gives no count. Give that band a limit.",
                "limitsProfile");
    }
}
