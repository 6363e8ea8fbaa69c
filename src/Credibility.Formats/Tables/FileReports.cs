using System.Globalization;
using System.Runtime.Intrinsics;
using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

internal static class FileReports
{
    public static FileReport Of(Upload upload, ColumnMap map, Body body, char? decimalMark)
    {
        var header = map.Header;
        var findings = body.Findings;
        (string Reason, IEnumerable<int> Rows)[] leftOut =
        [
            ("title", header.Above.Select(line => line.Row)),
            ("header", header.Lines[..^1].Select(line => line.Row).Concat(findings[Incident.RepeatedHeader])),
            ("total", findings[Incident.TotalRow]),
            ("note", findings[Incident.NoteRow].Concat(findings[Incident.RatioRow])),
            ("hidden", findings[Incident.HiddenRowSkipped]),
            ("other", findings[Incident.NotChosen]),
        ];
        return new()
        {
            Table = upload.Table.Name,
            Format = header.Source.Format,
            Sheet = header.Source.Sheet,
            Encoding = header.Source.Encoding,
            Delimiter = header.Source.Delimiter is { } delimiter ? TableOptions.NameOf(delimiter) : null,
            DecimalMark = decimalMark is { } mark ? TableOptions.NameOf(mark) : null,
            HeaderRow = header.Row,
            Layout = map.IsWide ? "wide" : "long",
            Rows = body.Rows.Count,
            Columns = upload.Row.Where(field => map.Layouts[0].Of(field) is not null)
                .ToDictionary(field => field.Name, field => string.Join(", ", map.ColumnsOf(field.Equals)
                    .Select(column => (map.Subtracted.Contains(new(field, column)) ? "-" : "") + header.Names[column]))),
            IgnoredColumns = [.. map.Ignored.Select(column => header.Names[column])],
            Totals = body.Columns.Where(
                column => column.Value is NumberColumn && column.Key.Field.Role is not (FlagAttribute or PeriodAttribute))
                .DistinctBy(column => header.Names[column.Key.Column])
                .ToDictionary(column => header.Names[column.Key.Column], column => Sum(((NumberColumn)column.Value).Values.Span)),
            Amounts = [.. map.ColumnsOf(field => field.IsAdditive).Select(column => header.Names[column]).Distinct()],
            LeftOut = [.. leftOut.Where(kind => kind.Rows.Any())
                .Select(kind => new LeftOutRows { Reason = kind.Reason, Rows = [.. kind.Rows.Order()] })],
        };
    }

    // Kahan's sum in four lanes, to the 15 digits that a spreadsheet shows.
    private static double? Sum(ReadOnlySpan<double> values)
    {
        var (sums, lost) = (Vector256<double>.Zero, Vector256<double>.Zero);
        Span<double> last = [0, 0, 0, 0];
        values[^(values.Length % 4)..].CopyTo(last);
        for (var row = 0; row < values.Length; row += 4)
        {
            var four = Vector256.Create(row + 4 <= values.Length ? values[row..] : last);
            var terms = Vector256.AndNot(four, Vector256.IsNaN(four)) - lost;
            var next = sums + terms;
            lost = next - sums - terms;
            sums = next;
        }

        var sum = Vector256.Sum(sums - lost);
        return Math.Abs(sum) < 1e308 ? double.Parse(sum.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) : null;
    }
}
