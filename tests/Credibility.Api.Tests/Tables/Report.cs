using System.Globalization;
using ClosedXML.Excel;

namespace Credibility.Api.Tests.Tables;

/// <summary>Dresses a clean table, whose first column makes its sections, in a random mix of the forms that reports have.</summary>
internal sealed class Report(Random random, string[] header, object[][] rows)
{
    private static readonly string[] Words = ["Total", "Yhteensä", "Razem", "合計", "Итого", "Ergebnis", "Toplam"];

    private static readonly Func<double, string>[] Amounts =
    [
        amount => amount.ToString(CultureInfo.InvariantCulture),
        amount => amount == 0 ? " $-   " : amount.ToString(" $#,0.00 ", CultureInfo.InvariantCulture),
        amount => amount.ToString("'USD' #,0", CultureInfo.InvariantCulture),
        amount => amount.ToString("#,0 kr", CultureInfo.InvariantCulture).Replace(',', ' '),
        amount => amount.ToString("N0", new NumberFormatInfo { NumberGroupSizes = [3, 2] }),
    ];

    private readonly List<object[]> _lines = [];

    /// <summary>What was done to it, for a failure's message.</summary>
    public string Text { get; private set; }

    public byte[] Plain()
    {
        _lines.AddRange([header, .. rows]);
        return Csv(',', Amounts[0]);
    }

    public byte[] Dressed()
    {
        var word = random.GetItems(Words, 1)[0];
        var (subtotals, above, headings, repeats) = (random.Next(5), Chance(4), Chance(4), Chance(4));
        _lines.AddRange(Chance(3) ? [["Valued as of 30 June"], []] : []);
        _lines.Add(header);
        var grand = random.Next(4);
        _lines.AddRange(grand == 1 ? [Sum(rows, word, "")] : []);
        foreach (var (index, section) in rows.GroupBy(row => (string)row[0]).Index())
        {
            object[][] subtotal = subtotals switch
            {
                0 => [],
                1 => [Sum(section, "", "")],
                2 => [Sum(section, section.Key, "")],
                3 => [Sum(section, $"{section.Key} {word}", "")],
                _ => [Sum(section, section.Key, word)],
            };
            _lines.AddRange(repeats && index > 0 ? [[], header] : []);
            _lines.AddRange(headings ? [[$"Section {index + 1}: see the notes"]] : []);
            _lines.AddRange(above ? [.. subtotal, .. section] : [.. section, .. subtotal]);
        }

        _lines.AddRange(grand == 2 ? [Sum(rows, word, "")] : []);
        _lines.AddRange(
            Chance(3) ? [[], [random.GetItems(["Confidential", "(12 rows affected)", "Amounts include expenses."], 1)[0]]] : []);
        var text = Csv(random.GetItems([',', ';', '\t'], 1)[0], random.GetItems(Amounts, 1)[0]);
        return Chance(8) ? Workbook() : text;
    }

    private bool Chance(int oneIn) => random.Next(oneIn) == 0;

    private object[] Sum(IEnumerable<object[]> run, params string[] labels) =>
        [.. header.Select((_, i) => rows[0][i] is double ? run.Sum(row => (double)row[i]) : (object)(labels.ElementAtOrDefault(i) ?? ""))];

    private byte[] Csv(char delimiter, Func<double, string> amount)
    {
        string Cell(object cell) => (cell as string ?? amount((double)cell)) is var text && text.Contains(delimiter) ? $"\"{text}\"" : text;

        Text = string.Concat(_lines.Select(line => string.Join(delimiter, line.Select(Cell)) + "\r\n"));
        return Encoding.UTF8.GetBytes(Text);
    }

    private byte[] Workbook()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Report").Cell("B2").InsertData(_lines);
        var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
