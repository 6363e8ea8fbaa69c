using Credibility.Api.Reading;

namespace Credibility.Api.Tables;

/// <summary>
/// Reads the current row's cells as labels, numbers and flags. Null is a missing value, or one whose fault has been recorded.
/// </summary>
internal sealed class CellReader(TableRequest request, Header header, Grid grid, char? decimalMark, Findings findings)
{
    private readonly bool _markIsGiven = request.Options.DecimalMark is not null;
    private readonly char _mark = decimalMark ?? '.';
    private readonly LabelPool _labels = new(request.Context.Limits.LabelLength);
    private char _currency;

    /// <summary>The index of the input row being made.</summary>
    public int Index { get; set; }

    private static bool IsMissing(ReadOnlySpan<char> text) =>
        text is "" or "NA" or "N/A" or "n/a" or "na" or "#N/A" or "NULL" or "null" or "<NA>";

    public CellFault Describe(Field field, int column, string complaint) =>
        new(Index, field.Name, $"row {grid.Row}, column '{header.Names[column]}': {complaint}");

    public void Fail(Field field, int column, string complaint) => findings.Faults.Add(Describe(field, column, complaint));

    public void FailAsMissing(Binding binding) =>
        Fail(
            binding.Field, binding.Columns.FirstOrDefault(column => IsMissing(grid.Text(column))),
            "has no value; fill it in, or delete the row");

    public string? Label(Binding binding, int column)
    {
        var field = binding.Field;
        var text = grid.Text(column);
        if (binding.TakesAnyText ? text.IsEmpty : IsMissing(text))
        {
            return null;
        }

        if (text is "#N/A" or ['#', _, .., '!' or '?'])
        {
            Fail(field, column, $"'{Quote.Short(text)}' is a spreadsheet error; mend the formula");
            return null;
        }

        var label = _labels.TryGet(binding.IsPeriod ? Period(text) : text);
        if (label is null)
        {
            Fail(field, column, $"the label {_labels.TooLong}");
        }

        return label;
    }

    public double? Number(Field field, int column)
    {
        if (grid.Stored(column) is { } stored && double.IsFinite(stored))
        {
            return stored;
        }

        var text = grid.Text(column);
        if (!PlainNumber.TryRead(text, out var plain))
        {
            return IsMissing(text) ? null : Formatted(field, column, text);
        }

        if (plain.Mark == default)
        {
            return plain.Value;
        }

        double? asThousands = plain is { Places: 3, Whole: <= 3 } && text[0] != '0' ? plain.Digits : null;
        return plain.Mark == '.' ? Choose(field, column, plain.Value, asThousands) : Choose(field, column, asThousands, plain.Value);
    }

    /// <summary>A number that <see cref="Number"/> would read the same way, with nothing new to find.</summary>
    public bool TryPlain(ReadOnlySpan<char> text, out double value)
    {
        var isPlain = PlainNumber.TryRead(text, out var plain);
        value = plain.Value;
        var marks = findings.Marks;
        var isOldNews = (_mark == '.' ? marks.Points : marks.Commas) > 1 && (plain.Places != 3 || marks.Doubt is not null);
        return isPlain && (plain.Mark == default || (plain.Mark == _mark && (_markIsGiven || isOldNews)));
    }

    public bool? Flag(Field field, int column)
    {
        var text = grid.Text(column);
        switch (text.ToString().ToUpperInvariant())
        {
            case "YES" or "Y" or "TRUE" or "T" or "1" or "1.0":
                return true;
            case "NO" or "N" or "FALSE" or "F" or "0" or "0.0":
                return false;
            case var _ when !IsMissing(text):
                Fail(field, column, $"'{Quote.Short(text)}' is not a flag; write yes, no, 1 or 0");
                break;
        }

        return null;
    }

    // A year that passed through a number, or a date that passed through a timestamp.
    private static ReadOnlySpan<char> Period(ReadOnlySpan<char> text) => text switch
    {
        [_, _, _, _, '.' or ',', '0'] or [_, '.' or ',', '0'] or [_, _, '.' or ',', '0'] when char.IsAsciiDigit(text[0]) => text[..^2],
        [_, _, _, _, '.' or ',', '0', '0'] when char.IsAsciiDigit(text[0]) => text[..^3],
        { Length: 19 } when text.EndsWith("00:00:00") => text[..10],
        _ => text,
    };

    private double? Formatted(Field field, int column, ReadOnlySpan<char> text)
    {
        var number = new NumberText(text);
        if (number.Currency != default && _currency != default && number.Currency != _currency)
        {
            Fail(field, column, $"'{Quote.Short(text)}' is in another currency than the {_currency} before it; convert all amounts to one");
            return null;
        }

        _currency = _currency == default ? number.Currency : _currency;
        return Choose(field, column, number.Read('.'), number.Read(','));
    }

    private double? Choose(Field field, int column, double? withPoint, double? withComma)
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
                    field, column,
                    $"'{grid.Text(column)}' could be {withPoint} or {withComma}; send ?decimalMark=point or ?decimalMark=comma");
            }
        }

        if (chosen is null)
        {
            var advice = (withPoint ?? withComma) is null ? "; write one, or NA" : $" with the decimalMark {TableOptions.NameOf(_mark)}";
            Fail(field, column, $"'{Quote.Short(grid.Text(column))}' is not a number{advice}");
        }

        return chosen;
    }
}
