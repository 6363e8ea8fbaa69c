using Credibility.Api.Reading;

namespace Credibility.Api.Tables;

/// <summary>Reads one table from a file: finds its header, maps its columns, reads its rows, and settles its decimal mark.</summary>
internal static class TableReader
{
    public static TableRead Read(TableRequest request, Content file)
    {
        if (file.Bytes.AsSpan().StartsWith(Workbook.OldSignature))
        {
            throw request.Unreadable("The workbook is in the old xls format, or has a password. Save it as xlsx without one.");
        }

        using var workbook = file.Bytes.AsSpan().StartsWith(Workbook.Signature) ? new Workbook(request, file.Bytes) : null;
        string[] wanted = [.. request.ColumnNames()];
        Header[] headers = [.. (workbook?.Sources() ?? CsvText.Sources(request, file))
            .Select(source => Header.Find(source, request, wanted)).OfType<Header>()
            .OrderByDescending(header => header.Score).ThenByDescending(header => header.Source.IsText ? header.Names.Length : 0)];
        if (headers is not [var best, ..])
        {
            throw request.Invalid("the file is empty; send a row of column names, and the data under it");
        }

        var map = new ColumnMap(request, best);
        var reader = RowReader.For(request, map);
        var rows = Require(request, reader.Read(request.Options.DecimalMark));
        var mark = request.Options.DecimalMark ?? rows.Findings.Marks.Settle(best.Source);
        if (rows.Findings.Marks.Doubt is { } doubt && mark != '.')
        {
            rows = mark is null ? throw new InvalidInputException([doubt.In(request.Table.Name)]) : Require(request, reader.Read(mark));
        }

        RequireWholeCounts(request, rows.Findings);
        var rivals = headers.Skip(1).Where(header => header.Score == best.Score);
        string[] otherSheets = [.. rivals.Select(header => header.Source.Report.Sheet).OfType<string>()];
        return new(map, rows, mark, [.. best.Source.Warnings, .. TableWarnings.Of(request, map, rows, otherSheets)]);
    }

    private static Rows Require(TableRequest request, Rows rows) => rows.Findings.Faults is { Count: > 0 } faults
        ? throw new InvalidInputException([.. faults.Select(fault => fault.In(request.Table.Name))])
        : rows;

    // Columns named for components are taken as counts. Fractions suggest ratios, which would be divided by the weight a second time.
    private static void RequireWholeCounts(TableRequest request, Findings findings)
    {
        if (findings.FractionalCount is { } fraction && request.Options.Mapping(request.Row.Find("counts")) is null)
        {
            var columns = string.Join(',', request.Names("counts")!);
            var message = $"{fraction.Message}; send ?values={columns} if they are per unit of weight, or else ?counts={columns}";
            throw new InvalidInputException([(fraction with { Message = message }).In(request.Table.Name)]);
        }
    }
}
