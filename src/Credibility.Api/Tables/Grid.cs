namespace Credibility.Api.Tables;

/// <summary>A cursor over the rows of a text file or a sheet.</summary>
internal abstract class Grid : IDisposable
{
    /// <summary>The current row's number as its user sees it, from 1.</summary>
    public int Row { get; protected set; }

    public int Width { get; protected set; }

    public abstract bool MoveNext();

    /// <summary>A cell without quotes or outer spaces; empty beyond the row's end.</summary>
    public abstract ReadOnlySpan<char> Text(int column);

    /// <summary>A number that the file stores as a number, not as text.</summary>
    public virtual double? Stored(int column) => null;

    public abstract void Dispose();

    /// <summary>The first column from the given one on whose cell is not empty, or the width.</summary>
    public int NextFilled(int column)
    {
        while (column < Width && Text(column).IsEmpty)
        {
            column++;
        }

        return column;
    }
}

/// <summary>One way to see a file as a table: with one delimiter, or as one sheet.</summary>
/// <param name="Report">What is known of it before its header is found.</param>
/// <param name="Parts">Runs of rows that can be read side by side. The first holds the header.</param>
internal sealed record TableSource(FileReport Report, IReadOnlyList<Func<Grid>> Parts)
{
    public bool IsText => Report.Delimiter is not null;

    public bool IsCommaSeparated => Report.Delimiter == TableOptions.NameOf(',');

    public bool HasQuotes { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];
}
