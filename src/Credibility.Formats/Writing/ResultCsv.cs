using System.Buffers;
using System.Globalization;
using System.Text;
using Credibility.Formats.Text;

namespace Credibility.Formats.Writing;

/// <summary>A result's main table, as Excel opens it: UTF-8 with a mark, and no cell that can run as a formula.</summary>
internal static class ResultCsv
{
    // A semicolon or a tab would split the cell where Excel's own separator is one.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(IEnumerable<object> rows, FlatColumn[] columns, Stream output, CancellationToken cancellation)
    {
        using var text = new OutputBuffer(output, cancellation);
        text.Write(Encoding.UTF8.Preamble);
        WriteRow(text, columns, column => column.Name);
        foreach (var row in rows)
        {
            WriteRow(text, columns, column => column.Get(row));
        }

        text.Drain();
    }

    private static void WriteRow(OutputBuffer text, FlatColumn[] columns, Func<FlatColumn, object?> cell)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            text.Write(i == 0 ? [] : ","u8);
            WriteCell(text, cell(columns[i]));
        }

        text.Write("\r\n"u8);
    }

    private static void WriteCell(OutputBuffer text, object? cell)
    {
        if (cell is double number)
        {
            text.WriteDouble(number);
            return;
        }

        var written = cell switch
        {
            string label => Text(label),
            Enum option => option.WireName(),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };
        text.Advance(Encoding.UTF8.GetBytes(written, text.GetSpan(Encoding.UTF8.GetMaxByteCount(written.Length))));
    }

    private static string Text(string label)
    {
        var safe = label[0] is '\t' or '\r' or '\n' || label.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + label : label;
        return safe.AsSpan().ContainsAny(NeedQuotes) ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }
}
