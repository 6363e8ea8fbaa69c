namespace Credibility.Fields;

internal enum Unit
{
    Plain,
    Percent,

    /// <summary>A rise or a fall in percent, which always has its sign.</summary>
    Change,

    /// <summary>A rate for each 100 of exposure, which a percent sign would make a hundred times too small.</summary>
    PerHundred,

    /// <summary>A point in time, such as 2021, which takes no thousands separator.</summary>
    Time,

    /// <summary>The square of an amount, such as its variance, which is too long to write in full.</summary>
    Squared,
}

/// <summary>How a field is shown to people.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ShownAttribute(Unit unit = Unit.Plain) : Attribute
{
    public Unit Unit { get; } = unit;

    /// <summary>Its name in a sentence, where the words of its own name will not do.</summary>
    public string? As { get; init; }

    /// <summary>For a record or a list of them, the one field of each that a table shows, in a single cell.</summary>
    public string? By { get; init; }

    /// <summary>For how many of a list's items the workings are shown.</summary>
    public int Workings { get; init; } = 12;

    /// <summary>The field that it stands after in an exhibit. In JSON and CSV a new field comes last.</summary>
    public string? After { get; init; }
}
