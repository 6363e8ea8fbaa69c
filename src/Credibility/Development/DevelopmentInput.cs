using System.Linq.Expressions;
using Credibility.Columns;
using Credibility.Dates;

namespace Credibility.Development;

/// <summary>How a triangle is to be developed.</summary>
public abstract record TriangleOptions
{
    /// <summary>Whether each loss is what came since the age before, and not the total so far.</summary>
    public bool Incremental { get; init; }

    /// <summary>How many of the latest periods each factor averages, 1 or more. By default all.</summary>
    [AtLeast(1)]
    public int? Latest { get; init; }

    /// <summary>Age-to-age ratios to leave out of the averages.</summary>
    public IReadOnlyList<OmittedRatio>? OmitRatios { get; init; }

    /// <summary>Age-to-age factors that take the place of the book's own.</summary>
    [Table(IsAside = true)]
    public IReadOnlyList<SelectedFactor>? Selected { get; init; }

    /// <summary>The factor from the last age to ultimate, above 0. By default the benchmark's, or 1.</summary>
    [Positive, LoadFactor]
    public double? TailFactor { get; init; }

    /// <summary>Outside factors to blend with a triangle that has no groups. It must list each age but the last.</summary>
    [Table(IsAside = true)]
    public IReadOnlyList<BenchmarkFactor>? Benchmark { get; init; }

    /// <summary>How far true factors stray from a benchmark without variances, as a share of its factor less 1; 0 or more.</summary>
    [NonNegative, Fraction(5), Shown(Unit.Percent)]
    public double BenchmarkSpread { get; init; } = 0.5;

    /// <summary>The loss ratio that Bornhuetter-Ferguson expects of the triangle's premium, 0 or more. By default Cape Cod's.</summary>
    [NonNegative, Fraction(5), Shown(Unit.Percent)]
    public double? ExpectedLossRatio { get; init; }

    /// <summary>The month and day on which each year begins, as 07-01. By default 01-01, but a label like 2021-22 needs it.</summary>
    public string? YearStart { get; init; }
}

/// <summary>A triangle of losses by period and age, or one for each group of a book.</summary>
[Assumes("Each period will develop as earlier ones did at the same age: claims handling, case reserves and the mix of business have not changed.")]
public sealed record DevelopmentInput : TriangleOptions
{
    /// <summary>The cells, in any order.</summary>
    [Table]
    public required IReadOnlyList<TriangleCell> Triangle { get; init; }
}

/// <summary>One period's losses at one age.</summary>
public readonly record struct TriangleCell
{
    /// <summary>Its group, such as a state. Send it on every cell, or on none.</summary>
    [Label, Suits($"{CommonHeadings.Group}, insurer, line, lob, coverage", Not = CommonHeadings.NotLabel)]
    public string? Group { get; init; }

    /// <summary>The year or quarter in which the losses arose.</summary>
    [Period(AlsoNamed = "origin"),
        Suits($"{CommonHeadings.Year}, origin year, origin period, accident period", Not = CommonHeadings.NotPeriod)]
    public required string Period { get; init; }

    /// <summary>Its age, in months or in any one unit; 0 or more. Send this or valuation.</summary>
    [Age, NonNegative,
        Suits("lag, dev, development, development age, development lag, development period, maturity, months", Not = "year, date")]
    public double? Age { get; init; }

    /// <summary>The date of its figure, or a year for its last day. Send this or age.</summary>
    [Valuation, InPlaceOf(nameof(Age)), Suits($"{CommonHeadings.Valuation}, calendar year")]
    public string? Valuation { get; init; }

    /// <summary>Its losses; any number. 0 is a figure, and null is a cell that is missing.</summary>
    [Amount, Suits($"{CommonHeadings.Incurred}, reported, paid, paid loss, paid losses, value, amount",
        Not = "ratio, count, no, date, year, expected, factor")]
    public required double? Loss { get; init; }

    /// <summary>Its period's premium, for the methods that need one. That of the period's latest cell counts.</summary>
    [Amount, Suits(CommonHeadings.Premium, Not = CommonHeadings.NotWeight)]
    public double? Premium { get; init; }
}

/// <summary>One period's ratio from an age to the next.</summary>
public sealed record OmittedRatio
{
    /// <summary>Its group. Left out, it is the ratio of every group.</summary>
    public string? Group { get; init; }

    /// <summary>Its period.</summary>
    public required string Period { get; init; }

    /// <summary>The age that it starts from.</summary>
    public required double Age { get; init; }
}

/// <summary>A factor that was chosen by judgement.</summary>
public sealed record SelectedFactor
{
    /// <summary>The age that it starts from, listed once.</summary>
    [Key]
    public required double Age { get; init; }

    /// <summary>The factor to the triangle's next age; above 0.</summary>
    [Positive, LoadFactor, Suits("selected, selection, ldf, age to age", Not = "ultimate")]
    public required double Factor { get; init; }
}

/// <summary>One age of a benchmark. The ages of a fit with groups make one.</summary>
public sealed record BenchmarkFactor
{
    /// <summary>The age that it starts from, listed once.</summary>
    [Key]
    public required double Age { get; init; }

    /// <summary>The factor to the benchmark's next age, or from its last to ultimate; above 0.</summary>
    [Positive, LoadFactor, Suits("benchmark, industry, ldf, age to age", Not = "ultimate")]
    public required double Factor { get; init; }

    /// <summary>The variance of true factors around it, 0 or more. By default (benchmarkSpread × (factor − 1))².</summary>
    [NonNegative]
    public double? BetweenVariance { get; init; }
}

internal abstract class TriangleValidator<T> : InputValidator<T>
    where T : TriangleOptions
{
    protected TriangleValidator(Expression<Func<T, IReadOnlyList<TriangleCell>?>> triangle)
    {
        RuleFor(triangle).HasItems().Custom((cells, context) =>
        {
            if (cells is ColumnTable { Count: > 0 } table)
            {
                CheckCells(table, new(context));
            }
        });
        RuleFor(x => x.Selected).AreKeyedBy(nameof(SelectedFactor.Age), factor => $"{factor.Age}");
        RuleFor(x => x.Benchmark).HasItems().AreKeyedBy(nameof(BenchmarkFactor.Age), factor => $"{factor.Age}");
        RuleFor(x => x.YearStart).Needs(x => Years.IsStart(x.YearStart), Years.StartForm);
    }

    private static void CheckCells(ColumnTable table, RowCheck<T> rows)
    {
        var (ages, valuations) = (table.ColumnOf<Column>(nameof(TriangleCell.Age)), table.ColumnOf<Column>(nameof(TriangleCell.Valuation)));
        var all = Enumerable.Range(0, table.Count);
        rows.Refuse(
            table.ColumnOf<Column>(nameof(TriangleCell.Group))?.MissingRows() ?? [], nameof(TriangleCell.Group),
            $"is missing; send it on every cell, or on none");
        rows.Refuse(
            (ages?.MissingRows() ?? all).Where(row => valuations?.IsMissing(row) != false), nameof(TriangleCell.Age),
            $"is missing; send it or `valuation`");
        rows.Refuse(
            ages is null || valuations is null ? [] : all.Where(row => !ages.IsMissing(row) && !valuations.IsMissing(row)),
            nameof(TriangleCell.Age),
            $"cannot be sent with `valuation`; send one or the other");
    }
}

internal sealed class DevelopmentValidator : TriangleValidator<DevelopmentInput>
{
    public static readonly DevelopmentValidator Instance = new();

    private DevelopmentValidator()
        : base(x => x.Triangle)
    {
    }
}
