using Credibility.Dates;

namespace Credibility.RateReview;

/// <summary>Which premium a year has.</summary>
public enum YearBasis
{
    /// <summary>The premium that was earned in the year.</summary>
    AccidentYear,

    /// <summary>The premium of the policies that began in the year.</summary>
    PolicyYear,
}

/// <summary>A history of rate changes, and the years whose premium is to be brought to the latest rates.</summary>
[Assumes(Parallelogram.Premise)]
public sealed record OnLevelInput
{
    /// <summary>The changes, in any order. An empty list says that rates did not change.</summary>
    [Table(MayBeEmpty = true)]
    public required IReadOnlyList<RateChange> RateChanges { get; init; }

    /// <summary>The years, each listed once.</summary>
    [Cap(Cap.Points)]
    public required IReadOnlyList<string> Periods { get; init; }

    /// <summary>The term of a policy in months; above 0.</summary>
    [Positive]
    public double PolicyMonths { get; init; } = 12;

    /// <summary>Which premium a year has.</summary>
    public YearBasis Basis { get; init; }

    /// <summary>The month and day on which each year begins, as 07-01. By default 01-01, but a label like 2021-22 needs it.</summary>
    public string? YearStart { get; init; }
}

/// <summary>One change in the level of the rates.</summary>
public sealed record RateChange
{
    /// <summary>The first day on which policies were written at the new level.</summary>
    [Suits($"{CommonHeadings.Effective}, date, change date, rate change date, rate effective date",
        Not = "filed, filing, approved, approval")]
    public required DateOnly Effective { get; init; }

    /// <summary>The change, above −1; 0.05 is a rise of 5%.</summary>
    [Above(-1), Fraction(0.9), Shown(Unit.Change)]
    [Suits("rate change, rate level change, overall change, average change, approved change", Not = "date, cumulative, index, indicated")]
    public required double Change { get; init; }
}

internal sealed class OnLevelValidator : InputValidator<OnLevelInput>
{
    public static readonly OnLevelValidator Instance = new();

    private OnLevelValidator()
    {
        RuleFor(x => x.YearStart).Needs(x => Years.IsStart(x.YearStart), Years.StartForm);
        RuleFor(x => x.Periods).HasItems().Each((period, row) => ReviewYears.Check(period, row.Input.YearStart, row, ""));
    }
}
