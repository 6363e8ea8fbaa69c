using Credibility.Observations;

namespace Credibility.GreatestAccuracy;

/// <summary>One risk's experience and the structure of its portfolio. A Bühlmann-Straub fit supplies these fields by name.</summary>
[Assumes("The risk is like those that k was fitted on, and its weight is in the same units.")]
public sealed record BuhlmannInput : LevelledInput
{
    /// <summary>The risk's own mean per unit of weight; any number, or null at a weight of 0. Send this and weight, or history.</summary>
    public double? Observed { get; init; }

    /// <summary>The portfolio's mean, in the units of observed; any number.</summary>
    public required double Complement { get; init; }

    /// <summary>The risk's exposure, premium or number of periods, 0 or more.</summary>
    [NonNegative, KeptIn(nameof(GivenWeight))]
    public double Weight { get => GivenWeight.GetValueOrDefault(); init => GivenWeight = value; }

    /// <summary>The weight that earns a credibility of one half, 0 or more. Send this or both variances.</summary>
    [NonNegative]
    public double? K { get; init; }

    /// <summary>The expected process variance of one unit of weight, 0 or more.</summary>
    [NonNegative]
    public double? WithinVariance { get; init; }

    /// <summary>The variance of the risks' true means, 0 or more.</summary>
    [NonNegative]
    public double? BetweenVariance { get; init; }

    /// <summary>The risk's periods, in place of observed and weight; may be empty. It is needed with periodFactors.</summary>
    [Table(IsOneRisk = true, MayBeEmpty = true)]
    public IReadOnlyList<PastPeriod>? History { get; init; }

    /// <summary>For a loss in a period without weight: refuse the request, or drop the loss with a warning.</summary>
    public LossesWithoutWeight? LossesWithoutWeight { get; init; }

    internal double? GivenWeight { get; init; }
}

/// <summary>One risk's experience in one period.</summary>
public sealed record PastPeriod
{
    /// <summary>The label of the period. It is needed with periodFactors.</summary>
    [Period, Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    public string? Period { get; init; }

    /// <summary>The loss per unit of weight; any number. Send this or loss.</summary>
    [Measure(AlsoNamed = "ratio"), Suits(CommonHeadings.Ratio, Not = CommonHeadings.NotRatio)]
    public double? Value { get; init; }

    /// <summary>The value times the weight; any number. Send this or value.</summary>
    [Measure(IsTotal = true), Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public double? Loss { get; init; }

    /// <summary>The exposure, premium or claim count, 0 or more.</summary>
    [Weight, NonNegative, AllOrNone, Suits(CommonHeadings.Weight, Not = CommonHeadings.NotWeight)]
    [Assumes(Assumed.NoWeights)]
    public double Weight { get; init; } = 1;
}

internal sealed class BuhlmannValidator : LevelledValidator<BuhlmannInput>
{
    public static readonly BuhlmannValidator Instance = new();

    private BuhlmannValidator()
    {
        RuleFor(x => x.GivenWeight).OrElse(x => x.History is not null, "history").OverridePropertyName(nameof(BuhlmannInput.Weight));
        RuleFor(x => x.Observed).Excludes(x => x.History is not null, "history")
            .Needs(x => x.Observed is not null || x.Weight == 0, $"is missing; it must be a number when the `weight` is not 0");
        RuleFor(x => x.History)
            .Needs(
                x => x.History is not null || x.PeriodFactors is null,
                $"is missing; `periodFactors` need each period, in place of `observed` and `weight`")
            .Each((period, row) =>
            {
                row.Needs(nameof(period.Value), period is not { Value: null, Loss: null }, $"is missing; send it or `loss`");
                row.Needs(
                    nameof(period.Value), period.Value is null
                        || period.Loss is null, $"cannot be sent with `loss`; send one or the other");
            });
        RuleFor(x => x.K).OrElse(x => x.WithinVariance is not null || x.BetweenVariance is not null, "withinVariance", "betweenVariance");
        RuleFor(x => x.WithinVariance)
            .Needs(x => x is not { K: null, WithinVariance: null, BetweenVariance: not null },
                $"is missing; send it with `betweenVariance`");
        RuleFor(x => x.BetweenVariance)
            .Needs(x => x is not { K: null, WithinVariance: not null, BetweenVariance: null },
                $"is missing; send it with `withinVariance`");
    }
}
