using Credibility.Severity;

namespace Credibility.ExcessLayers;

/// <summary>A tower of excess layers, with an exposure curve and the account's large claims.</summary>
[Assumes("Claims are from the ground up, and their counts are Poisson. No policy has a deductible. Loss adjustment expense counts only where it is "
    + "in the curve and the claims, and is then inside the policy's limit.")]
public sealed record ExcessTowerInput
{
    /// <summary>The claim size above which counts are taken, in money; 0 or more, and at most the lowest retention.</summary>
    [NonNegative, Limit]
    public required double Threshold { get; init; }

    /// <summary>The exposure curve, at the prospective cost level.</summary>
    public required SeverityCurve Severity { get; init; }

    /// <summary>
    /// The variance of the curve's uncertain parameter, 0 or more: alpha (pareto, lomax), sigma (lognormal), or else a factor
    /// with mean 1 on the scale.
    /// </summary>
    [NonNegative]
    public required double SeverityParameterVariance { get; init; }

    /// <summary>
    /// The prior expected number of claims above the threshold in the prospective period; above 0. Send this or expectedLossRatio.
    /// </summary>
    [Positive, KeptIn(nameof(GivenClaims))]
    public double ExpectedClaims { get => GivenClaims.GetValueOrDefault(); init => GivenClaims = value; }

    /// <summary>The standard deviation of that prior over its mean; 0 or more.</summary>
    [NonNegative]
    public required double ExpectedClaimsCv { get; init; }

    /// <summary>The premium or exposure of the prospective period; above 0.</summary>
    [Positive]
    public required double ProspectiveVolume { get; init; }

    /// <summary>The periods of experience, at least one, with or without claims.</summary>
    [Table]
    public required IReadOnlyList<HistoryPeriod> History { get; init; }

    /// <summary>The claims of those periods; may be empty.</summary>
    [Table(MayBeEmpty = true)]
    public required IReadOnlyList<LargeClaim> Claims { get; init; }

    /// <summary>The layers, lowest first, at least one. They may leave gaps, but not overlap.</summary>
    [Table(IsAside = true), Cap(Cap.Layers)]
    public required IReadOnlyList<Layer> Layers { get; init; }

    /// <summary>The whole prospective book by its policies' limits.</summary>
    [Table(IsAside = true), Cap(Cap.Bands)]
    [Assumes(
        "No limits profile: the exposure rate takes every policy to be unlimited.",
        Otherwise = "The limits profile is the whole prospective book's, and each claim is cut to its band's limit. The past years had the same mix of limits.")]
    public IReadOnlyList<LimitBand>? LimitsProfile { get; init; }

    /// <summary>The book's expected losses, within its limits, over the profile's premium; above 0. It gives the expected claims.</summary>
    [Positive, Fraction(5), Shown(Unit.Percent)]
    public double? ExpectedLossRatio { get; init; }

    internal double? GivenClaims { get; private init; }
}

/// <summary>The policies that have one limit.</summary>
public sealed record LimitBand
{
    /// <summary>The most that each pays for one claim, in money; above 0. Unlimited is 1e300.</summary>
    [Key, Limit, Positive]
    [Suits("policy limit, policy limits, limits, occurrence limit, limit band, upper limit, sum insured", Not = "aggregate, lower")]
    public required double Limit { get; init; }

    /// <summary>Their premium in the prospective period; 0 or more. Send this or share, on every band.</summary>
    [Amount, NonNegative]
    [Suits($"{CommonHeadings.Premium}, subject premium, written premium", Not = "share, percent, rate, average, avg")]
    public double? Premium { get; init; }

    /// <summary>Their part of the claims above the threshold, from 0 to 1.</summary>
    [Amount, Share, Shown(Unit.Percent), InPlaceOf(nameof(Premium))]
    [Suits("claim share, share claims", Not = "premium")]
    public double? Share { get; init; }
}

/// <summary>One period of experience.</summary>
public sealed record HistoryPeriod
{
    /// <summary>Its label, listed once.</summary>
    [Period]
    [Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    public required string Period { get; init; }

    /// <summary>Its on-level premium or exposure, in the units of the prospective volume; 0 only if it has no claims.</summary>
    [Amount, NonNegative]
    [Suits($"{CommonHeadings.Weight}, subject premium, on level premium", Not = CommonHeadings.NotWeight)]
    public required double Volume { get; init; }

    /// <summary>The factor that takes its excess losses to ultimate; above 0. The volume is divided by it.</summary>
    [Positive, LoadFactor]
    [Suits(CommonHeadings.Development, Not = "age, months")]
    [Assumes(Assumed.NoDevelopment)]
    public double DevelopmentFactor { get; init; } = 1;

    /// <summary>The factor that takes its claims to the prospective cost level; above 0.</summary>
    [Positive, LevelFactor]
    [Suits(CommonHeadings.Trend, Not = "premium")]
    [Assumes(Assumed.NoTrend)]
    public double TrendFactor { get; init; } = 1;

    /// <summary>The size below which its claims were not listed, before trend; 0 or more.</summary>
    [NonNegative]
    [Suits("threshold")]
    [Assumes("No reporting thresholds: the listing is taken to have every claim that reaches the lowest layer after trend.")]
    public double? ReportingThreshold { get; init; }
}

/// <summary>One claim.</summary>
public sealed record LargeClaim
{
    /// <summary>Its label, listed once.</summary>
    [Id, Suits(CommonHeadings.ClaimNumber, Not = CommonHeadings.NotClaimNumber)]
    public string? Id { get; init; }

    /// <summary>The label of its period in the history, or its date if those periods are years.</summary>
    [Period]
    [Suits(CommonHeadings.LossDate, Not = CommonHeadings.NotPeriod)]
    public required string Period { get; init; }

    /// <summary>Its size from the ground up, before trend, in money; 0 or more.</summary>
    [Amount, NonNegative]
    [Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public required double Amount { get; init; }

    /// <summary>Its policy's limit, to which it is cut after trend; above 0. Left out, it has none.</summary>
    [Limit, Positive]
    [Suits("limit, limits, policy limits, occurrence limit, limit liability, sum insured", Not = "aggregate, layer, treaty")]
    [Assumes(
        "No claim has a policy limit, so trend may take any claim up the tower.",
        Otherwise = "Each claim is trended, and then cut to its policy limit, which is not trended. A claim without one is not cut.")]
    public double? PolicyLimit { get; init; }
}

/// <summary>One layer: limit in excess of retention.</summary>
public sealed record Layer
{
    /// <summary>Where the layer starts, in money; at least the threshold, and the top of the layer below.</summary>
    [Key, Limit]
    [Suits("attachment, attachment point, excess, xs, deductible, priority")]
    public required double Retention { get; init; }

    /// <summary>The most that it pays for one claim, in money; above 0. Unlimited is 1e300.</summary>
    [Limit, Positive]
    [Suits("layer limit, cover, width")]
    public required double Limit { get; init; }

    /// <summary>The weight given by judgement to its burn cost, from 0 to 1. On every layer or none.</summary>
    [Share, Shown(Unit.Percent)]
    public double? SelectedCredibility { get; init; }
}
