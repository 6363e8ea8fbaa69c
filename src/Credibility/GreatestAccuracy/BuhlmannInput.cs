namespace Credibility.GreatestAccuracy;

/// <summary>One risk's experience and the structure of its portfolio. A Bühlmann-Straub fit supplies these fields by name.</summary>
public sealed record BuhlmannInput
{
    /// <summary>The risk's own mean per unit of weight; any number. It may be null when the weight is 0.</summary>
    public required double? Observed { get; init; }

    /// <summary>The portfolio's mean, in the units of observed; any number.</summary>
    public required double Complement { get; init; }

    /// <summary>The risk's exposure, premium or number of periods, 0 or more.</summary>
    [NonNegative]
    public required double Weight { get; init; }

    /// <summary>The weight that earns a credibility of one half, 0 or more. Send this or both variances.</summary>
    [NonNegative]
    public double? K { get; init; }

    /// <summary>The expected process variance of one unit of weight, 0 or more.</summary>
    [NonNegative]
    public double? WithinVariance { get; init; }

    /// <summary>The variance of the risks' true means, 0 or more.</summary>
    [NonNegative]
    public double? BetweenVariance { get; init; }
}

internal sealed class BuhlmannValidator : InputValidator<BuhlmannInput>
{
    public static readonly BuhlmannValidator Instance = new();

    private BuhlmannValidator()
    {
        RuleFor(x => x.Observed).Needs(x => x.Observed is not null || x.Weight == 0, "must be a number when the weight is not 0");
        RuleFor(x => x.K).OrElse(x => x.WithinVariance is not null || x.BetweenVariance is not null, "withinVariance and betweenVariance");
        RuleFor(x => x.WithinVariance)
            .Needs(x => x is not { K: null, WithinVariance: null, BetweenVariance: not null }, "is missing; send it with betweenVariance");
        RuleFor(x => x.BetweenVariance)
            .Needs(x => x is not { K: null, WithinVariance: not null, BetweenVariance: null }, "is missing; send it with withinVariance");
    }
}
