using System.Runtime.CompilerServices;
using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Rows;

/// <summary>Numbers that read both ways take the given mark, or else a point. A flag is 0, 1 or a code.</summary>
internal sealed class NumberCells(Upload upload, Header header, Grid grid, List<int> rows, Slot slot, Findings findings, char? decimalMark)
    : CellReader(upload, header, grid, rows, slot, findings)
{
    private const double Missing = double.NaN;

    private readonly bool _markIsGiven = upload.Options.DecimalMark is not null;
    private readonly char _mark = decimalMark ?? '.';
    private readonly DecimalMarks _marks = findings.Marks;

    private readonly FlagAttribute? _flagOfCodes =
        upload.Row.Select(field => field.Role).OfType<FlagAttribute>().FirstOrDefault(flag => flag.CodedIn.Contains(slot.Field.Name));

    // The flag, if its column names kinds of claim.
    private readonly FlagAttribute? _kinds = slot.Field.Role is FlagAttribute flag && header.NamesKinds(slot.Column, flag) ? flag : null;

    private Field Field => Slot.Field;

    public void ReadInto(NumberColumn column)
    {
        var values = column.Values.Extend(Rows.Length);
        var takesAnyNumber = Field.Kind == typeof(double) || Field.Kind == typeof(decimal);
        var isAsWritten = takesAnyNumber && !Grid.HasStored && Grid.Copies.Count == 0;
        for (var index = 0; (index = isAsWritten ? ReadPlain(values, index) : index) < values.Length; index++)
        {
            values[index] = TryLookAt(index) ? Read(Grid.Text(Row, Slot.Column)) : Missing;
        }
    }

    // Reads on from a cell, and gives the first that needs a closer look.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadPlain(Span<double> values, int index)
    {
        var rows = Rows;
        var cells = Grid.Cells;
        var place = Slot.Column;
        for (; index < rows.Length && PlainNumber.TryRead(cells[rows[index], place], out var plain) && TellsNothing(plain); index++)
        {
            values[index] = plain.Value;
        }

        return index;
    }

    // Whether a number has only one reading, and says nothing new of the decimal mark.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TellsNothing(PlainNumber plain) =>
        plain.Mark == default || (plain.Mark == _mark && plain.Places != 3 && _marks.HasSeen(_mark));

    private double Read(ReadOnlySpan<char> text)
    {
        if (Field.IsAdditive && Grid.Copies.Count > 0 && Grid.Copies.Contains((Row, Slot.Column)))
        {
            Note(Incident.MergedAmount);
        }

        return Field.Kind == typeof(double) ? Number(text) : Field.Kind == typeof(bool) ? Flag(text) : Code(text) ?? Exact(Number(text));
    }

    private double Fail(MarkedText complaint)
    {
        Refuse(complaint);
        return Missing;
    }

    private double Flag(ReadOnlySpan<char> text)
    {
        if (CellText.IsMissing(text))
        {
            return Missing;
        }

        var flag = Flags.Read(text.ToString(), Field.Role as FlagAttribute)
            ?? (_kinds is null ? null : Flags.OtherKind(text.ToString(), _kinds));
        if (flag == 0 || (flag == 1 && !char.IsAsciiDigit(text[0])))
        {
            Findings.WordedFlags.Add(Slot);
        }

        return flag ?? Fail($"is not a flag; write yes, no, 1 or 0");
    }

    // A column of codes may hold the words of the flag that it stands in for.
    private double? Code(ReadOnlySpan<char> text) =>
        _flagOfCodes is not { } flag || Flags.Key(text.ToString()) is not [_, ..] key ? null
        : flag.Yes.Contains(key) ? flag.Code
        : flag.No.Contains(key) ? flag.OtherCode
        : Flags.Code(text.ToString());

    private double Exact(double number) =>
        Field.Kind == typeof(int) && !double.IsNaN(number) && number != (int)number ? Fail($"must be a whole number")
        : Math.Abs(number) > 7.9e28 ? Fail($"is too large for decimal arithmetic")
        : number;

    private double Number(ReadOnlySpan<char> text)
    {
        var stored = Grid.Stored(Row, Slot.Column);
        if (!double.IsNaN(stored))
        {
            return text[^1] == '%' ? Percent(stored) : stored;
        }

        if (!PlainNumber.TryRead(text, out var plain))
        {
            return CellText.IsMissing(text) ? Missing
                : !Field.IsLimit ? Formatted(new(text))
                : LimitText.IsUnlimited(text) ? LimitAttribute.Unlimited
                : Formatted(LimitText.Number(text));
        }

        if (TellsNothing(plain))
        {
            return plain.Value;
        }

        double? asThousands = plain is { Places: 3, Whole: <= 3 } && text[0] != '0' ? plain.Digits : null;
        return plain.Mark == '.' ? Choose(plain.Value, asThousands) : Choose(asThousands, plain.Value);
    }

    private double Percent(double number)
    {
        Findings.Percents.Add((Slot, Grid.Number(Row)));
        return Field.Shown.Unit == Unit.PerHundred && number != 0
            ? Fail($"has a percent sign, but {Field.Name} is already per 100; write it as a plain number")
            : number;
    }

    private double Formatted(NumberText text)
    {
        if (text.IsDash && Field.Role is PeriodAttribute)
        {
            return Missing;
        }

        var number = Choose(text.Read('.'), text.Read(','), isMoney: !text.Currency.IsEmpty);
        if (!double.IsNaN(number) && !text.Currency.IsEmpty && !Findings.Currencies.ContainsKey(text.Currency.ToString()))
        {
            Findings.Currencies[text.Currency.ToString()] = Describe(
                $"'{Quote.Short(Grid.Text(Row, Slot.Column))}' is in another currency");
        }

        return text.IsPercent && !double.IsNaN(number) ? Percent(number) : number;
    }

    private double Choose(double? withPoint, double? withComma, bool isMoney = false)
    {
        var chosen = _mark == '.' ? withPoint : withComma;
        if (!_markIsGiven && withPoint != withComma)
        {
            chosen ??= withPoint ?? withComma;
            _marks.Points += withComma is null ? 1 : 0;
            _marks.Commas += withPoint is null ? 1 : 0;
            if (withPoint is { } point && withComma is { } comma)
            {
                Doubt(point, comma, isMoney);
            }
        }

        return chosen ?? Fail((withPoint ?? withComma) is null
            ? Field.IsLimit
                ? $"is not one limit; write it like 1,000,000, 1M, 500k or Unlimited"
                : (MarkedText)$"is not a number; write one, with 0 if there was none and NA only if it is unknown"
            : (MarkedText)$"is not a number with `?decimalMark={TableOptions.NameOf(_mark)}`");
    }

    private void Doubt(double withPoint, double withComma, bool isMoney)
    {
        CellFault Both() =>
            Describe($"'{Quote.Short(Grid.Text(Row, Slot.Column))}' could be {withPoint} or {withComma}, as its mark may set off thousands; "
            + $"send `?decimalMark=point` or `?decimalMark=comma`");

        _marks.Doubt ??= Both();
        if (Field.IsAdditive && Math.Abs(withComma) > Math.Abs(withPoint))
        {
            _marks.DoubtfulAmount ??= Both();
            _marks.HasMoneyInDoubt |= isMoney;
        }
    }
}
