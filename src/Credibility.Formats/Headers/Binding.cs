namespace Credibility.Formats.Headers;

/// <summary>A field, and its columns: one, one for each item of a list, or the terms of a sum.</summary>
internal sealed record Binding(Field Field, int[] Columns)
{
    public IEnumerable<Slot> Slots => Columns.Select(column => new Slot(Field, column));
}

/// <summary>One column of the file, read as one field.</summary>
internal readonly record struct Slot(Field Field, int Column);

/// <summary>How one row of the input is made from a row of the file. A wide file has one for each heading across it.</summary>
/// <param name="Bindings">The columns of its fields.</param>
/// <param name="Heading">The period, age or valuation that its columns are headed by.</param>
/// <param name="Across">The field that takes that heading.</param>
internal sealed record Layout(Binding[] Bindings, string? Heading = null, Field? Across = null)
{
    /// <summary>Whether its headings have a mark after the period.</summary>
    public bool IsMarked { get; init; }

    public Binding? Of(Field? field) => Array.Find(Bindings, binding => binding.Field == field);
}
