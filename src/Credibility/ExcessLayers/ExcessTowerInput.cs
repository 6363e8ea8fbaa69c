using Credibility.Observations;
using Credibility.Severity;

namespace Credibility.ExcessLayers;

/// <summary>A tower of excess layers, with an exposure curve and the account's large claims.</summary>
[Assumes("No policy has a limit or a deductible. Claims are from the ground up, and their counts are Poisson.")]
public sealed record ExcessTowerInput
{
    /// <summary>The claim size above which counts are taken, in money; 0 or more, and at most the lowest retention.</summary>
    [NonNegative]
    public required double Threshold { get; init; }

    /// <summary>The exposure curve, at the prospective cost level.</summary>
    public required SeverityCurve Severity { get; init; }

    /// <summary>
    /// The variance of the curve's uncertain parameter, 0 or more: alpha (pareto, lomax), sigma (lognormal), or else a factor
    /// with mean 1 on the scale.
    /// </summary>
    [NonNegative]
    public required double SeverityParameterVariance { get; init; }

    /// <summary>The prior expected number of claims above the threshold in the prospective period; above 0.</summary>
    [Positive]
    public required double ExpectedClaims { get; init; }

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
    [Cap(Cap.Layers)]
    public required IReadOnlyList<Layer> Layers { get; init; }
}

/// <summary>One period of experience.</summary>
public sealed record HistoryPeriod
{
    /// <summary>Its label, listed once.</summary>
    [Period]
    [Suits(Usual.Year, Not = Usual.NotPeriod)]
    public required string Period { get; init; }

    /// <summary>Its on-level premium or exposure, in the units of the prospective volume; 0 only if it has no claims.</summary>
    [Amount, NonNegative]
    [Suits($"{Usual.Weight}, subject premium, on level premium", Not = Usual.NotWeight)]
    public required double Volume { get; init; }

    /// <summary>The factor that takes its excess losses to ultimate; above 0. The volume is divided by it.</summary>
    [Positive, LoadFactor]
    [Suits(Usual.Development, Not = "age, months")]
    [Assumes(Assumed.NoDevelopment)]
    public double DevelopmentFactor { get; init; } = 1;

    /// <summary>The factor that takes its claims to the prospective cost level; above 0.</summary>
    [Positive, LevelFactor]
    [Suits(Usual.Trend, Not = "premium")]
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
    [Id, Suits(Usual.ClaimNumber, Not = Usual.NotClaimNumber)]
    public string? Id { get; init; }

    /// <summary>The label of its period in the history, or its date if those periods are years.</summary>
    [Period]
    [Suits(Usual.LossDate, Not = Usual.NotPeriod)]
    public required string Period { get; init; }

    /// <summary>Its size from the ground up, before trend, in money; 0 or more.</summary>
    [Amount, NonNegative]
    [Suits(Usual.Incurred, Not = Usual.NotIncurred)]
    public required double Amount { get; init; }
}

/// <summary>One layer: limit in excess of retention.</summary>
public sealed record Layer
{
    /// <summary>Where the layer starts, in money; at least the threshold, and the top of the layer below.</summary>
    public required double Retention { get; init; }

    /// <summary>The most that it pays for one claim, in money; above 0.</summary>
    [Positive]
    public required double Limit { get; init; }

    /// <summary>The weight given by judgement to its burn cost, from 0 to 1. On every layer or none.</summary>
    [Share, Shown(Unit.Percent)]
    public double? SelectedCredibility { get; init; }
}

internal sealed class ExcessTowerValidator : InputValidator<ExcessTowerInput>
{
    public static readonly ExcessTowerValidator Instance = new();

    private ExcessTowerValidator()
    {
        RuleFor(x => x.Severity).SetValidator(SeverityCurveValidator.Instance);
        RuleFor(x => x.History).HasItems()
            .Needs(x => x.History.Any(period => period.Volume != 0), $"must have a period with a volume above 0")
            .Each((period, row) => row.IsUnique(nameof(period.Period), period.Period));
        RuleFor(x => x.Claims).EachWith(x => new PeriodFinder(x.History.Select(period => period.Period)), (periods, claim, row) =>
        {
            row.IsUnique(nameof(claim.Id), claim.Id);
            if (periods.Find(claim.Period) is not { } period)
            {
                row.Fail(nameof(claim.Period), PeriodFinder.Unreadable(claim.Period) ??  $"'{claim.Period}' is not in the `history`; "
                    + $"{LookAlikes.Suggester(row.Input.History.Select(known => known.Period))(claim.Period)
                        ?? "add it there, or leave the claim out"}");
            }
            else if (row.Input.History[period].Volume == 0)
            {
                row.Fail(nameof(claim.Period),
                    $"'{claim.Period}' has a volume of 0 in `history[{period}]`; give it its volume, or leave the claim out");
            }
        });
        RuleFor(x => x.Layers).HasItems().Each((layer, row) =>
        {
            var below = row.Index == 0 ? null : row.Input.Layers[row.Index - 1];
            row.Needs(nameof(layer.Retention), layer.Retention >= row.Input.Threshold, $"must be at least the `threshold`");
            row.Needs(
                nameof(layer.Retention),
                !(layer.Retention < (below?.Retention + below?.Limit) * (1 - 1e-14)),
                $"must be at least the top of the layer before; list layers lowest first, without overlap");
            row.Needs(
                nameof(layer.SelectedCredibility),
                layer.SelectedCredibility.HasValue == row.Input.Layers[0].SelectedCredibility.HasValue,
                $"must be given on every layer or on none");
        });
    }
}
