using Credibility.Columns;

namespace Credibility.Impact;

/// <summary>A book's premiums under the current rates and under proposed ones.</summary>
[Assumes("Every risk renews, at the same exposure.")]
public sealed record ImpactInput
{
    /// <summary>The risks, at least one.</summary>
    [Table]
    public required IReadOnlyList<RiskPremiums> Risks { get; init; }

    /// <summary>The most by which a risk's premium may rise, 0 or more; 0.25 is 25%.</summary>
    [NonNegative, Fraction(2), Shown(Unit.Percent)]
    [Assumes("No cap on rises.")]
    public double? MaxIncrease { get; init; }

    /// <summary>The most by which a risk's premium may fall, from 0 to 1.</summary>
    [Share, Shown(Unit.Percent)]
    [Assumes("No cap on falls.")]
    public double? MaxDecrease { get; init; }

    /// <summary>The change that the whole book is to have after the caps; above −1. Every proposed premium is scaled to reach it.</summary>
    [Above(-1), Fraction(2), Shown(Unit.Change)]
    [Assumes("No target: the new premiums are not scaled.")]
    public double? TargetChange { get; init; }

    /// <summary>The unit in which charged premiums are billed.</summary>
    internal double? RoundTo { get; init; }

    /// <summary>Whether the caller has refused repeated labels already.</summary>
    internal bool HasUniqueLabels { get; init; }
}

/// <summary>One risk's two premiums.</summary>
public readonly record struct RiskPremiums
{
    /// <summary>Its label.</summary>
    [Label(IsOnePerRow = true), Suits(CommonHeadings.Risk, Not = CommonHeadings.NotLabel)]
    public string? Risk { get; init; }

    /// <summary>The label of a part of the book that is to have totals of its own.</summary>
    [Label, Suits(CommonHeadings.Segment, Not = CommonHeadings.NotLabel)]
    public string? Segment { get; init; }

    /// <summary>Its premium under the current rates; above 0.</summary>
    [Amount, Positive, Suits(CommonHeadings.Current, Not = "rate, date, mod")]
    public required double Current { get; init; }

    /// <summary>Its premium under the proposed rates, before any cap; 0 or more.</summary>
    [Amount, NonNegative, Suits("proposed premium, new premium, renewal premium, indicated premium, indicated", Not = "rate, date, mod")]
    public required double Proposed { get; init; }

    /// <summary>Its losses, in a period that the proposed rates have not seen. Send them for every risk, or for none.</summary>
    [Amount, Suits(CommonHeadings.Actual, Not = CommonHeadings.NotIncurred)]
    public double? Actual { get; init; }
}

internal sealed class ImpactValidator : InputValidator<ImpactInput>
{
    public static readonly ImpactValidator Instance = new();

    private ImpactValidator() => RuleFor(x => x.Risks).HasItems().Custom((risks, context) =>
    {
        var lacking = ((ColumnTable)risks!).ColumnOf<NumberColumn>(nameof(RiskPremiums.Actual))?.MissingRows() ?? [];
        new RowCheck<ImpactInput>(context).Refuse(
            lacking.Count < risks.Count ? lacking : [], nameof(RiskPremiums.Actual), $"is missing; send 0 if the risk had no losses");
    });
}
