using System.Globalization;
using System.Xml;
using Credibility.Formats.Grids;

namespace Credibility.Formats.Workbooks;

/// <summary>Reads one sheet's XML. ECMA-376, part 1, 18.3.</summary>
internal sealed class XlsxSheet(XlsxPackage package, ReadContext context)
{
    private const double DaysFrom1900To1904 = 1462;

    private readonly Sheet _sheet = new(context);
    private readonly List<(int Row, int Column)> _formulasOfZero = [];
    private readonly HashSet<int> _calculatedColumns = [];
    private readonly List<int> _collapsedRows = [];
    private int _row;
    private int _column;

    private Grid Grid => _sheet.Grid;

    public Sheet Read(XmlReader xml)
    {
        using (xml)
        {
            while (xml.Read())
            {
                ReadElement(xml.NodeType == XmlNodeType.Element ? xml.LocalName : null, xml);
            }
        }

        Grid.EndRow(_row);

        // XlsxWriter saves 0 for every formula, and leaves the rest to whoever opens the file.
        foreach (var (row, column) in _formulasOfZero.Where(
            cell => package.IsCalculatedOnOpening && !_calculatedColumns.Contains(cell.Column)))
        {
            Grid.Replace(row, column, Grid.Uncalculated);
        }

        return _sheet;
    }

    // F12 is column 5 and row 12.
    private static (int Column, int Row) Place(string reference)
    {
        var digits = reference.AsSpan().IndexOfAnyInRange('0', '9');
        var column = reference.Take(digits).Aggregate(0, (sum, letter) => checked(26 * sum + char.ToUpperInvariant(letter) - 'A' + 1));
        return (column - 1, Whole(reference.AsSpan(digits)));
    }

    private static int Whole(ReadOnlySpan<char> text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static (string? Value, bool IsFormula) ReadContent(XmlReader xml)
    {
        string? value = null;
        var isFormula = false;
        var depth = xml.Depth;
        for (var more = !xml.IsEmptyElement && xml.Read(); more && xml.Depth > depth;)
        {
            var name = xml.NodeType == XmlNodeType.Element ? xml.LocalName : null;
            isFormula |= name == "f";
            if (name is "v" or "is")
            {
                value = name == "v" ? xml.ReadElementContentAsString() : XlsxPackage.ReadText(xml);
            }
            else
            {
                xml.Skip();
            }

            // Inline text leaves the reader on its own end.
            more = name != "is" || xml is not { NodeType: XmlNodeType.EndElement, LocalName: "is" } || xml.Read();
        }

        return (value, isFormula);
    }

    private void ReadElement(string? name, XmlReader xml)
    {
        switch (name)
        {
            case "c":
                ReadCell(xml);
                break;
            case "row":
                StartRow(xml);
                break;
            case "filterColumn":
                _sheet.HiddenRows.UnionWith(_collapsedRows);
                _collapsedRows.Clear();
                break;
            case "mergeCell" when xml.GetAttribute("ref")?.Split(':') is [var first, var last]:
                _sheet.Merged.Add((Place(first).Column, Place(first).Row, Place(last).Row));
                break;
        }
    }

    // Some writers start a row again for each of its cells.
    private void StartRow(XmlReader xml)
    {
        var number = xml.GetAttribute("r") is { Length: > 0 } given ? Whole(given) : _row + 1;
        if (number != _row)
        {
            Grid.EndRow(_row);
            (_row, _column) = (number, 0);
        }

        if (XlsxPackage.IsTrue(xml.GetAttribute("hidden"))
            || (double.TryParse(xml.GetAttribute("ht"), CultureInfo.InvariantCulture, out var height) && height == 0))
        {
            // Rows that are only folded into an outline are still part of what is shown.
            (xml.GetAttribute("outlineLevel") is null or "0" ? (ICollection<int>)_sheet.HiddenRows : _collapsedRows).Add(_row);
        }
    }

    private void ReadCell(XmlReader xml)
    {
        // A reference without letters is the column's number.
        var column = xml.GetAttribute("r") is [>= 'A', ..] reference ? Place(reference).Column
            : int.TryParse(xml.GetAttribute("r"), CultureInfo.InvariantCulture, out var place) ? Math.Max(place, _column) : _column;
        var type = xml.GetAttribute("t") is { Length: > 0 } given ? given : null;
        var style = xml.GetAttribute("s") is { Length: > 0 } index ? Whole(index) : 0;
        var (value, isFormula) = ReadContent(xml);
        if (column < _column)
        {
            throw new InvalidDataException();
        }

        _column = column + 1;
        if (string.IsNullOrEmpty(value) && (!isFormula || (type == "str" && value is not null)))
        {
            return;
        }

        Grid.PadTo(column);
        if (string.IsNullOrEmpty(value))
        {
            Grid.Add(Grid.Uncalculated);
            return;
        }

        AddValue(value, type, package.Formats.ElementAtOrDefault(style) ?? CellFormat.General);
        if (package.StruckStyles.Contains(style))
        {
            _sheet.StruckCells.Add((_row, column));
        }

        if (isFormula && value == "0")
        {
            _formulasOfZero.Add((Grid.Rows, column));
        }
        else if (isFormula)
        {
            _calculatedColumns.Add(column);
        }
    }

    private void AddValue(string value, string? type, CellFormat format)
    {
        if (type is not (null or "n") || !double.TryParse(value, CultureInfo.InvariantCulture, out var number))
        {
            Grid.Add(type switch
            {
                "s" => package.Strings[Whole(value)].AsSpan().Trim(),
                "b" => XlsxPackage.IsTrue(value) ? bool.TrueString : bool.FalseString,
                "d" when DateTime.TryParse(value, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var time)
                    && value.Contains('-') =>
                    CellFormat.Text(time),
                _ => XmlConvert.DecodeName(value).AsSpan().Trim(),
            });
        }
        else if (format.IsDate && number is >= 0 and < 2_900_000)
        {
            // Excel counts a 29 February 1900.
            Grid.Add(CellFormat.Text(
                DateTime.FromOADate(package.Starts1904 ? number + DaysFrom1900To1904 : number + (number is >= 1 and < 60 ? 1 : 0))));
        }
        else
        {
            _sheet.Add(number, format, _row, _column - 1);
        }
    }
}
