namespace Credibility.Trend;

/// <summary>A series of averages over time, such as severities, frequencies or premiums for each exposure.</summary>
[Assumes("The series grows at one steady rate, and its points stray from that line independently, by like shares. No season is allowed for.")]
public sealed record TrendInput
{
    /// <summary>The points, in any order; at least three.</summary>
    [Table]
    public required IReadOnlyList<TrendPoint> Series { get; init; }

    /// <summary>For each trend, how many of the latest points it uses; 3 or more. By default one trend, from them all.</summary>
    [Cap(Cap.Points), AtLeast(ExponentialTrend.FewestPoints)]
    public IReadOnlyList<int>? Latest { get; init; }

    /// <summary>An outside yearly trend to blend each with, above −1; 0.04 is 4%.</summary>
    [Above(-1), Fraction(0.5), Shown(Unit.Change)]
    [Assumes("No outside trend: each fitted trend stands alone.")]
    public double? Complement { get; init; }

    /// <summary>How far true yearly trends stray from the complement, 0 or more; 0.02 is two points. Send it with complement.</summary>
    [NonNegative, Fraction(0.5), Shown(Unit.Percent)]
    public double? ComplementStandardDeviation { get; init; }
}

/// <summary>One point of a series.</summary>
public sealed record TrendPoint
{
    /// <summary>Its year, quarter, month or date, listed once. All points have the same kind.</summary>
    [Period, Suits($"{CommonHeadings.Year}, date, year ending, quarter ending, year ending quarter, calendar quarter")]
    public required string Period { get; init; }

    /// <summary>Its figure; above 0.</summary>
    [Positive, Suits($"{CommonHeadings.Ratio}, average severity, average claim, average cost, average premium, index")]
    public required double Value { get; init; }
}

internal sealed class TrendValidator : InputValidator<TrendInput>
{
    public static readonly TrendValidator Instance = new();

    private TrendValidator()
    {
        RuleFor(x => x.Series).Needs(x => x.Series.Count >= ExponentialTrend.FewestPoints, $"must have three points or more");
        RuleFor(x => x.Latest).HasItems().Each((points, row) =>
            row.Needs("", points <= row.Input.Series.Count, $"must be at most {row.Input.Series.Count}, the points in the `series`"));
        RuleFor(x => x.ComplementStandardDeviation).OnlyFor(x => x.Complement is not null, $"a `complement`");
    }
}
