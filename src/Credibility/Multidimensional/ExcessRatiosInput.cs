using Credibility.Severity;

namespace Credibility.Multidimensional;

/// <summary>A severity curve for each injury type, and each group's mix of the types.</summary>
[Assumes("An injury type has the same severity curve in every group.")]
public sealed record ExcessRatiosInput
{
    /// <summary>The injury types, at least one. In a file their names name the columns of frequencies.</summary>
    [Cap(Cap.Components)]
    public required IReadOnlyList<InjuryType> InjuryTypes { get; init; }

    /// <summary>The claim sizes above which to measure loss, in money; at least one, each 0 or more.</summary>
    [Cap(Cap.Points), NonNegative]
    public required IReadOnlyList<double> Limits { get; init; }

    /// <summary>The groups, at least one.</summary>
    [Table]
    public required IReadOnlyList<InjuryMix> Groups { get; init; }
}

/// <summary>One injury type.</summary>
public sealed record InjuryType
{
    /// <summary>Its label, listed once.</summary>
    public required string Name { get; init; }

    /// <summary>The distribution of its claim sizes, with a finite mean.</summary>
    public required SeverityCurve Severity { get; init; }
}

/// <summary>One group's mix of injury types.</summary>
public sealed record InjuryMix
{
    /// <summary>Its label, listed once.</summary>
    [Label]
    [Suits($"{CommonHeadings.Group}, hazard group", Not = CommonHeadings.NotLabel)]
    public required string Group { get; init; }

    /// <summary>Its frequency of each injury type, on any common scale; 0 or more, and not all 0.</summary>
    [Cap(Cap.Components), NonNegative]
    public required IReadOnlyList<double> Frequencies { get; init; }
}

internal sealed class ExcessRatiosValidator : InputValidator<ExcessRatiosInput>
{
    public static readonly ExcessRatiosValidator Instance = new();

    private ExcessRatiosValidator()
    {
        RuleFor(x => x.InjuryTypes).HasItems().AreKeyedBy(nameof(InjuryType.Name), type => type.Name, InjuryTypeValidator.Instance);
        RuleFor(x => x.Limits).HasItems();
        RuleFor(x => x.Groups).HasItems().Each((mix, row) =>
        {
            row.IsUnique(nameof(mix.Group), mix.Group);
            row.Needs(
                nameof(mix.Frequencies), mix.Frequencies.Count == row.Input.InjuryTypes.Count,
                $"must have one number for each of the `injuryTypes`");
            row.Needs(
                nameof(mix.Frequencies), mix.Frequencies.All(f => f >= 0) && mix.Frequencies.Any(f => f > 0),
                $"must be 0 or more, and not all 0");
        });
    }
}

internal sealed class InjuryTypeValidator : InputValidator<InjuryType>
{
    public static readonly InjuryTypeValidator Instance = new();

    private InjuryTypeValidator() => RuleFor(x => x.Severity).SetValidator(SeverityCurveValidator.Instance);
}
