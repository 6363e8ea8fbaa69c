using Credibility.Formats.Grids;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Reads some rows of a grid into typed columns. A cell whose fault is recorded is left missing.</summary>
internal sealed class CellReader(Upload upload, Header header, Grid grid, List<int> rows, char? decimalMark, Findings findings)
{
    private const double Missing = double.NaN;

    private readonly bool _markIsGiven = upload.Options.DecimalMark is not null;
    private readonly char _mark = decimalMark ?? '.';
    private char _currency;
    private Slot _slot;
    private int _index;

    private ReadOnlySpan<char> Text => grid.Text(rows[_index], _slot.Column);

    public void Read(Slot slot, Column column)
    {
        var labels = column as LabelColumn;
        var numbers = (column as NumberColumn)?.Values;
        var kind = Type.GetTypeCode(slot.Field.Kind);
        var mostFaults = findings.Faults.Count + InvalidInputException.MostErrors;
        _slot = slot;
        for (_index = 0; _index < rows.Count && findings.Faults.Count < mostFaults; _index++)
        {
            var text = grid.Text(rows[_index], slot.Column);
            if (labels is not null)
            {
                labels.Numbers.Add(labels.Labels.TryFind(text, out var known) ? known : Label(text, labels.Labels));
            }
            else
            {
                numbers!.Add(kind == TypeCode.Double ? Number(text) : kind == TypeCode.Boolean ? Flag() : Exact(Number(text)));
            }
        }

        column.PadTo(rows.Count);
    }

    private static bool IsMissing(ReadOnlySpan<char> text) =>
        text is "" or "NA" or "N/A" or "n/a" or "na" or "#N/A" or "NULL" or "null" or "<NA>";

    // A year that passed through a number, or a date that passed through a timestamp.
    private static ReadOnlySpan<char> Period(ReadOnlySpan<char> text) => text switch
    {
        [_, _, _, _, '.' or ',', '0'] or [_, '.' or ',', '0'] or [_, _, '.' or ',', '0'] when char.IsAsciiDigit(text[0]) => text[..^2],
        [_, _, _, _, '.' or ',', '0', '0'] when char.IsAsciiDigit(text[0]) => text[..^3],
        { Length: 19 } when text.EndsWith("00:00:00") => text[..10],
        _ => text,
    };

    private CellFault Describe(string complaint) =>
        new(_index, _slot, $"row {grid.Number(rows[_index])}, column '{header.Names[_slot.Column]}': {complaint}");

    private double Fail(string complaint)
    {
        findings.Faults.Add(Describe(complaint));
        return Missing;
    }

    private int Label(ReadOnlySpan<char> written, Numbering known)
    {
        var text = _slot.Field.Role is PeriodAttribute ? Period(written) : written;
        if (text.Length < written.Length && known.TryFind(text, out var number))
        {
            return number;
        }

        if (_slot.Field.Role is LabelAttribute ? text.IsEmpty : IsMissing(text))
        {
            return LabelColumn.None;
        }

        var isError = text is "#N/A" or ['#', _, .., '!' or '?'];
        if (isError || text.Length > upload.Context.Limits.LabelLength)
        {
            Fail(isError
                ? $"'{Quote.Short(text)}' is a spreadsheet error; mend the formula"
                : $"the label {upload.Context.Limits.LabelTooLong()}");
            return LabelColumn.None;
        }

        return known.Add(text.ToString());
    }

    private double Flag() => Text.ToString().ToUpperInvariant() switch
    {
        "YES" or "Y" or "TRUE" or "T" or "1" or "1.0" => 1,
        "NO" or "N" or "FALSE" or "F" or "0" or "0.0" => 0,
        _ => IsMissing(Text) ? Missing : Fail($"'{Quote.Short(Text)}' is not a flag; write yes, no, 1 or 0"),
    };

    private double Exact(double number) =>
        _slot.Field.Kind == typeof(int) && !double.IsNaN(number) && number != (int)number ? Fail("must be a whole number")
        : Math.Abs(number) > 7.9e28 ? Fail("is too large for decimal arithmetic")
        : number;

    private double Number(ReadOnlySpan<char> text)
    {
        var stored = grid.Stored(rows[_index], _slot.Column);
        if (!double.IsNaN(stored))
        {
            return stored;
        }

        if (!PlainNumber.TryRead(text, out var plain))
        {
            return IsMissing(text) ? Missing : Formatted(new(text));
        }

        if (plain.Mark == default || (plain.Mark == _mark && plain.Places != 3 && findings.Marks.HasSeen(_mark)))
        {
            return plain.Value;
        }

        double? asThousands = plain is { Places: 3, Whole: <= 3 } && text[0] != '0' ? plain.Digits : null;
        return plain.Mark == '.' ? Choose(plain.Value, asThousands) : Choose(asThousands, plain.Value);
    }

    private double Formatted(NumberText number)
    {
        _currency = _currency == default ? number.Currency : _currency;
        return number.Currency != default && number.Currency != _currency
            ? Fail($"'{Quote.Short(Text)}' is in another currency than the {_currency} before it; convert all amounts to one")
            : Choose(number.Read('.'), number.Read(','));
    }

    private double Choose(double? withPoint, double? withComma)
    {
        var chosen = _mark == '.' ? withPoint : withComma;
        if (!_markIsGiven && withPoint != withComma)
        {
            chosen ??= withPoint ?? withComma;
            findings.Marks.Points += withComma is null ? 1 : 0;
            findings.Marks.Commas += withPoint is null ? 1 : 0;
            if (withPoint is not null && withComma is not null)
            {
                findings.Marks.Doubt ??= Describe(
                    $"'{Text}' could be {withPoint} or {withComma}; send ?decimalMark=point or ?decimalMark=comma");
            }
        }

        return chosen ?? Fail($"'{Quote.Short(Text)}' is not a number"
            + ((withPoint ?? withComma) is null ? "; write one, or NA" : $" with the decimalMark {TableOptions.NameOf(_mark)}"));
    }
}
