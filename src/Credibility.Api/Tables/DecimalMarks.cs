namespace Credibility.Api.Tables;

/// <summary>
/// What a file's numbers show of its decimal mark. 0,75 and 1,234.5 can be read one way only, and so settle the ones like 1,234.
/// </summary>
internal sealed class DecimalMarks
{
    public int Points { get; set; }

    public int Commas { get; set; }

    /// <summary>The first cell that could be read both ways.</summary>
    public CellFault? Doubt { get; set; }

    public void Add(DecimalMarks other) => (Points, Commas, Doubt) = (Points + other.Points, Commas + other.Commas, Doubt ?? other.Doubt);

    /// <summary>The mark that the file uses; null if nothing shows it.</summary>
    public char? Settle(TableSource source) => (Points, Commas) switch
    {
        ( > 0, 0) => '.',

        // Where commas part the cells, one decimal comma is as likely to be a slip.
        (0, > 0) when Commas > 1 || !source.IsCommaSeparated => ',',
        (0, 0) when source.IsCommaSeparated && Doubt is not null => '.',
        _ => null,
    };
}

/// <summary>A cell that cannot be read.</summary>
/// <param name="Index">The input row that it belongs to.</param>
/// <param name="Field">The field that it belongs to, or null for the whole row.</param>
/// <param name="Message">Its place in the file, and what to change.</param>
internal sealed record CellFault(int Index, string? Field, string Message)
{
    public InputError In(string table) => new($"{table}[{Index}]{(Field is null ? "" : "." + Field)}", Message);
}
