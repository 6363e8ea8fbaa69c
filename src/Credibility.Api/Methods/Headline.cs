namespace Credibility.Api.Methods;

/// <summary>A figure or a name at the top of an exhibit and of a workbook.</summary>
internal sealed record Headline(string Label, object? Value, Unit Unit = Unit.Plain)
{
    /// <summary>As many as can be taken in at a glance.</summary>
    public const int Most = 6;

    /// <summary>Its formula in a workbook, if the figure that it repeats is live.</summary>
    public string? Formula { get; init; }

    /// <summary>The lowest and the highest of some rows' figures, each with its row's name.</summary>
    public static Headline[] Range(string what, IEnumerable<(string Name, double Value)> rows, Unit unit = Unit.Plain) =>
        (rows.MinBy(row => row.Value), rows.MaxBy(row => row.Value)) is var (low, high) && low == high
            ? [new($"{char.ToUpperInvariant(what[0])}{what[1..]}: {low.Name}", low.Value, unit)]
            : [new($"Lowest {what}: {low.Name}", low.Value, unit), new($"Highest {what}: {high.Name}", high.Value, unit)];
}
