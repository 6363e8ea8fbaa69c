using Credibility.Formats.Uploads;

namespace Credibility.Formats.Grids;

/// <summary>One way to see a file as a table: with one delimiter, or as one sheet.</summary>
/// <param name="Format">The kind of file.</param>
/// <param name="Parts">Runs of rows that can be read side by side. The first holds the header.</param>
internal sealed record Source(string Format, IReadOnlyList<Source.Part> Parts)
{
    /// <summary>Gives a run of rows, or at least its first few, and keeps what it needs in the arena.</summary>
    public delegate Grid Part(Arena memory, int rowsWanted = int.MaxValue);

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public char? Delimiter { get; init; }

    public bool HasQuotes { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public bool IsText => Delimiter is not null;

    /// <summary>A file's bytes, and not its label, tell text from a workbook.</summary>
    public static IEnumerable<Source> Of(Upload upload) => upload.File.Bytes.AsSpan() switch
    {
        var bytes when bytes.StartsWith(Workbook.OldSignature) =>
            throw upload.Unreadable("The workbook is in the old xls format, or has a password. Save it as xlsx without one."),
        var bytes when bytes.StartsWith(Workbook.Signature) => Workbook.Sources(upload),
        _ => CsvText.Sources(upload),
    };
}
