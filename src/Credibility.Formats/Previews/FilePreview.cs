using Credibility.Formats.Tables;

namespace Credibility.Formats.Previews;

/// <summary>A file as the service would read it for one table.</summary>
public sealed record FilePreview
{
    /// <summary>A workbook's sheets that were looked at; none for a text file.</summary>
    public required IReadOnlyList<string> Sheets { get; init; }

    /// <summary>The sheet that is shown.</summary>
    public string? Sheet { get; init; }

    /// <summary>The row that names the columns, from 1.</summary>
    public required int HeaderRow { get; init; }

    /// <summary>The columns' names, in order.</summary>
    public required IReadOnlyList<string> Columns { get; init; }

    /// <summary>For each field that the query does not map, the one column that clearly suits it. A calculation never guesses.</summary>
    public required IReadOnlyDictionary<string, string> Likely { get; init; }

    /// <summary>The first rows, or those around the row that was asked for.</summary>
    public required IReadOnlyList<PreviewRow> Rows { get; init; }

    /// <summary>How the whole file reads with those columns; none if it is refused.</summary>
    public required IReadOnlyList<FileReport> Files { get; init; }

    /// <summary>Why it is refused with those columns, if it is.</summary>
    public required IReadOnlyList<string> Faults { get; init; }

    /// <summary>The same faults, each with its place and the fields that it names.</summary>
    public IReadOnlyList<InputError> FaultDetails { get; init; } = [];

    /// <summary>The fields that a person must choose a column for, each with the columns that come near.</summary>
    public required IReadOnlyDictionary<string, string[]> Unsettled { get; init; }

    /// <summary>
    /// The names that head a column for each period or age, such as Premium over Premium 2020. A figure can be mapped to one.
    /// </summary>
    public IReadOnlyList<string> Series { get; init; } = [];

    /// <summary>The unused column that says whose each row is, if the table is for one risk.</summary>
    public RiskColumn? Risks { get; init; }
}

/// <summary>A column that names risks.</summary>
public sealed record RiskColumn
{
    /// <summary>Its heading.</summary>
    public required string Column { get; init; }

    /// <summary>Its different labels; the first 10,000.</summary>
    public required IReadOnlyList<string> Labels { get; init; }

    /// <summary>Whether they are several risks, and not one risk's policies. One is then to be picked, with the option only.</summary>
    public required bool AreSeveral { get; init; }
}

/// <summary>One row of a file.</summary>
public sealed record PreviewRow
{
    /// <summary>Its number in the file, from 1.</summary>
    public required int Row { get; init; }

    /// <summary>Its cells, as text.</summary>
    public required IReadOnlyList<string> Cells { get; init; }
}
