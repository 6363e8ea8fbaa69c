namespace Credibility.Formats.Tables;

/// <summary>How a file was read, or one block of a file that has several headers.</summary>
public sealed record FileReport
{
    /// <summary>The table that it supplied.</summary>
    public required string Table { get; init; }

    /// <summary>csv, xlsx, xlsb or xls.</summary>
    public required string Format { get; init; }

    /// <summary>The workbook's sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary>The text's encoding.</summary>
    public string? Encoding { get; init; }

    /// <summary>What separates its cells: comma, semicolon, tab or pipe.</summary>
    public string? Delimiter { get; init; }

    /// <summary>point or comma; present when a number written as text had one.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>The row that names the columns, from 1.</summary>
    public int HeaderRow { get; init; }

    /// <summary>long, or wide when each period has columns of its own.</summary>
    public string Layout { get; init; } = "long";

    /// <summary>How many rows of data were read.</summary>
    public int Rows { get; init; }

    /// <summary>The column or columns that each field came from.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>The columns that were not used.</summary>
    public IReadOnlyList<string> IgnoredColumns { get; init; } = [];

    /// <summary>The total of each numeric column that was used, over the rows of data, to tie out against the source.</summary>
    public IReadOnlyDictionary<string, double?> Totals { get; init; } = new Dictionary<string, double?>();

    /// <summary>Every row that is neither data, the header row nor empty.</summary>
    public IReadOnlyList<LeftOutRows> LeftOut { get; init; } = [];

    /// <summary>The columns of totals that hold amounts. The total of a ratio or a factor is only a check sum.</summary>
    public IReadOnlyList<string> Amounts { get; init; } = [];
}

/// <summary>The rows that were left out for one reason.</summary>
public sealed record LeftOutRows
{
    /// <summary>title, header, total, note, hidden, or other for those without the label that was asked for.</summary>
    public required string Reason { get; init; }

    /// <summary>Their numbers in the file, from 1.</summary>
    public required IReadOnlyList<int> Rows { get; init; }

    /// <summary>Whether they stood among the data, and not above it or at the head of a block.</summary>
    internal bool IsAmongData => Reason is not ("title" or "header");
}
