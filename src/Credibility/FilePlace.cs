namespace Credibility;

/// <summary>Where in a file something was found.</summary>
public sealed record FilePlace
{
    /// <summary>The table that the file supplied.</summary>
    public required string Table { get; init; }

    /// <summary>The workbook's sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary>The row's number in the file, from 1; the first, if there are several.</summary>
    public int? Row { get; init; }

    /// <summary>The column's heading.</summary>
    public string? Column { get; init; }
}
