namespace Credibility.Api.Exhibits.Charts;

public enum Mark
{
    Line,
    Dashed,
    Hairline,
    Band,
    Dots,
    Rings,
    Bars,
}

/// <summary>Points drawn in one way. A series without a name has no entry in the legend.</summary>
public sealed record Series(string? Name, Mark Mark, int Colour, IReadOnlyList<(double X, double Y)> Points)
{
    /// <summary>The style sheet has this many colours, and then grey.</summary>
    public const int Colours = 8;

    public const int Grey = Colours;

    /// <summary>Names to write beside the first of its points, where there is room.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];
}

/// <summary>What one axis shows. With categories, a point's position is the index of its category.</summary>
public sealed record Axis(string Title)
{
    public bool IsLogarithmic { get; init; }

    public bool IsPercent { get; init; }

    /// <summary>Values that it always spans, so that a small difference does not look large.</summary>
    public IReadOnlyList<double> Includes { get; init; } = [];

    public IReadOnlyList<string>? Categories { get; init; }
}

public sealed record Plot(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    public string? Note { get; init; }

    /// <summary>Each category's weight, drawn as bars beneath.</summary>
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>Bars side by side, with a series for each name.</summary>
    public static Plot OfBars(string title, Axis x, Axis y, IEnumerable<(string Name, IEnumerable<double?> Values)> bars) => new(
        title,
        x,
        y with { Includes = [0] },
        [
            .. bars.Select((bar, colour) => new Series(
                bar.Name, Mark.Bars, colour,
                [.. bar.Values.Index().Where(value => value.Item is not null).Select(value => ((double)value.Index, value.Item!.Value))])),
        ]);
}
