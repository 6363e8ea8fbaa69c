using Credibility.Validation;
using FluentValidation;

namespace Credibility.Api.Rerating;

/// <summary>A book of risks to rate. It also takes the tables and the fields of the rate book's own route.</summary>
[Assumes("Every risk renews, at the same exposure.")]
public sealed record RerateInput
{
    /// <summary>A row for each risk, with its own figures and factors. Without it, every risk in the other tables is rated.</summary>
    [Table(IsAside = true)]
    public IReadOnlyList<BookRisk>? Risks { get; init; }

    /// <summary>The result's field to price by. By default estimate, or else modification.</summary>
    public string? Figure { get; init; }

    /// <summary>The date whose edition gives the current premiums, as 2026-07-01.</summary>
    public DateOnly? CurrentAsOf { get; init; }

    /// <summary>The installed book that has that edition. By default the one of the same name.</summary>
    public string? CurrentBook { get; init; }

    /// <summary>The effective date or the sha256 that the current edition must have, or else 409.</summary>
    public string? CurrentEdition { get; init; }

    /// <summary>0.01 or 1. Each risk's premiums are rounded to it, with a half going up, before any total.</summary>
    [Assumes("Premiums are not rounded.")]
    public double? RoundTo { get; init; }

    /// <summary>The most by which a risk's premium may rise, 0 or more; 0.25 is 25%.</summary>
    [NonNegative, Shown(Unit.Percent)]
    [Assumes("No cap on rises.")]
    public double? MaxIncrease { get; init; }

    /// <summary>The most by which a risk's premium may fall, from 0 to 1.</summary>
    [Share, Shown(Unit.Percent)]
    [Assumes("No cap on falls.")]
    public double? MaxDecrease { get; init; }

    /// <summary>The change that the whole book is to have after the caps; above −1.</summary>
    [Above(-1), Shown(Unit.Change)]
    [Assumes("No target: the new premiums are not scaled.")]
    public double? TargetChange { get; init; }

    internal Portfolio? Portfolio { get; init; }
}

internal sealed class RerateValidator : InputValidator<RerateInput>
{
    public static readonly RerateValidator Instance = new();

    private RerateValidator() =>
        RuleFor(input => input.RoundTo).Must(unit => unit is null or 0.01 or 1).WithState(_ => (MarkedText)$"must be 0.01 or 1");
}

/// <summary>What a risk's row says beside the fields of its rating call.</summary>
public readonly record struct BookRisk()
{
    /// <summary>The risk's label, which is the same in every table.</summary>
    [Label(AlsoNamed = "group", IsOnePerRow = true), Suits(CommonHeadings.Risk, Not = CommonHeadings.NotLabel)]
    public string? Risk { get; init; }

    /// <summary>The label of a part of the book that is to have totals of its own.</summary>
    [Label, Suits("division, portfolio, line of business")]
    public string? Segment { get; init; }

    /// <summary>What its figure is multiplied by to give its premium, such as its manual premium or exposure; 0 or more.</summary>
    [Weight, AllOrNone, Suits("manual premium, standard premium, subject premium, base premium, exposure, exposures")]
    public double Volume { get; init; } = 1;

    /// <summary>Its current premium, in place of currentAsOf. A risk without one is rated, and left out of the impact.</summary>
    [Amount, Suits(CommonHeadings.Current, Not = "rate, date, mod")]
    public double? Current { get; init; }

    /// <summary>Its losses, in a period that the rate book has not seen. Send them for every risk, or for none.</summary>
    [Amount, Suits("actual loss, actual losses")]
    public double? Actual { get; init; }
}
