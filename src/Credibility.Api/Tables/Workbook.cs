using System.IO.Compression;
using System.Runtime.CompilerServices;
using Credibility.Api.Problems;
using Credibility.Api.Reading;
using ExcelDataReader;

namespace Credibility.Api.Tables;

/// <summary>An xlsx workbook, which offers each of its sheets.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly TableRequest _request;
    private readonly IExcelDataReader _reader;

    public Workbook(TableRequest request, ArraySegment<byte> bytes)
    {
        _request = request;

        // The zip reader stops at an entry's declared size, so the declared sizes are the ones to limit.
        var limits = request.Context.Limits;
        using var zip = Guard(() => new ZipArchive(bytes.AsStream()));
        if (Guard(() => zip.Entries.Sum(entry => Math.Abs((double)entry.Length))) > limits.UnpackedWorkbookBytes)
        {
            throw RefusalException.TooLarge(
                "The workbook's unpacked size in bytes", limits.UnpackedWorkbookBytes, nameof(limits.UnpackedWorkbookBytes));
        }

        RuntimeHelpers.RunClassConstructor(typeof(TextDecoding).TypeHandle);
        _reader = Guard(() => ExcelReaderFactory.CreateOpenXmlReader(bytes.AsStream()));
    }

    public static ReadOnlySpan<byte> Signature => "PK\u0003\u0004"u8;

    /// <summary>Excel's older format, which an encrypted workbook also has.</summary>
    public static ReadOnlySpan<byte> OldSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public IEnumerable<TableSource> Sources()
    {
        List<(int Index, string Name, bool IsVisible)> sheets = [];
        for (var index = 0; index < _reader.ResultsCount && (index == 0 || Guard(_reader.NextResult)); index++)
        {
            _request.Context.Cancellation.ThrowIfCancellationRequested();
            sheets.Add((index, _reader.Name ?? "", _reader.VisibleState is null or "visible"));
        }

        var asked = _request.Options.Sheet;
        var chosen = sheets.FindAll(sheet =>
            asked is null ? sheet.IsVisible : sheet.Name.Trim().Equals(asked.Trim(), StringComparison.OrdinalIgnoreCase));
        return chosen.Count == 0
            ? throw new InvalidInputException(
                "sheet", $"sheet must name one of the workbook's sheets: {Quote.List(sheets.Select(sheet => sheet.Name))}")
            : chosen.Select(sheet => new TableSource(
                new() { Table = _request.Table.Name, Format = "xlsx", Sheet = sheet.Name }, [() => OpenSheet(sheet.Index)]));
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>The reader throws many kinds of exception on a damaged file.</summary>
    public T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw _request.Unreadable("The file is not a readable xlsx workbook. Save it again from Excel, or save it as CSV.");
        }
    }

    private SheetGrid OpenSheet(int index)
    {
        Guard(() =>
        {
            _reader.Reset();
            return Enumerable.Range(0, index).All(_ => _reader.NextResult());
        });
        return new(this, _reader, _request.Context.Limits.Columns);
    }
}
