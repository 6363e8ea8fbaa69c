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
        using var text = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        text.Write('\uFEFF');
        WriteRow(text, columns.Select(column => column.Name));
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            WriteRow(text, columns.Select(column => column.Get(row)));
        }
    }

    private static void WriteRow(StreamWriter text, IEnumerable<object?> cells)
    {
        text.Write(string.Join(',', cells.Select(cell => cell switch
        {
            string label => Text(label),
            Enum option => option.WireName(),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        })));
        text.Write("\r\n");
    }

    private static string Text(string label)
    {
        var safe = label[0] is '\t' or '\r' or '\n' || label.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + label : label;
        return safe.AsSpan().ContainsAny(NeedQuotes) ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }
}
