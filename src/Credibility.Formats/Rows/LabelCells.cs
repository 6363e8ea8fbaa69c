using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Rows;

internal sealed partial class LabelCells(Upload upload, Header header, Grid grid, List<int> rows, Slot slot, Findings findings)
    : CellReader(upload, header, grid, rows, slot, findings)
{
    // No-break, figure, thin and narrow spaces, which look like any other.
    private static readonly SearchValues<char> OtherSpaces = SearchValues.Create("\u00A0\u2007\u2009\u202F");

    private readonly RoleAttribute? _role = slot.Field.Role;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadInto(LabelColumn column)
    {
        var labels = column.Labels;
        var rows = Rows;
        var cells = Grid.Cells;
        var place = Slot.Column;
        var numbers = column.Numbers.Extend(rows.Length);
        for (var index = 0; index < rows.Length; index++)
        {
            var text = cells[rows[index], place];
            numbers[index] = labels.TryFind(text, out var known) ? known : TryLookAt(index) ? Number(text, labels) : LabelColumn.None;
        }

        if (_role is LabelAttribute && Grid.QuotedColumns.Contains(Slot.Column))
        {
            Findings[Incident.BareNA]
                .AddRange(Grid.BareNAs.Where(cell => cell.Column == Slot.Column).Select(cell => Grid.Number(cell.Row)));
        }
    }

    // A year that passed through a number, or a date that passed through a timestamp.
    private static ReadOnlySpan<char> Period(ReadOnlySpan<char> text) => text switch
    {
        [_, _, _, _, '.' or ',', '0'] or [_, '.' or ',', '0'] or [_, _, '.' or ',', '0'] when char.IsAsciiDigit(text[0]) => text[..^2],
        [_, _, _, _, '.' or ',', '0', '0'] when char.IsAsciiDigit(text[0]) => text[..^3],
        { Length: 19 } when text.EndsWith("00:00:00") => text[..10],
        _ => text,
    };

    private int Number(ReadOnlySpan<char> written, Numbering known)
    {
        var text = written.ContainsAny(OtherSpaces) ? string.Concat(written.ToString().Select(c => OtherSpaces.Contains(c) ? ' ' : c))
            : written;
        text = _role is PeriodAttribute || Slot.Field.IsDate ? Period(text) : text;
        if (text != written && known.TryFind(text, out var number))
        {
            return number;
        }

        if (IsNone(text))
        {
            return LabelColumn.None;
        }

        var complaint = text switch
        {
            "#N/A" or ['#', _, .., '!' or '?'] or ['#', '#', '#', .., '#'] => "is a spreadsheet error; mend the formula",
            _ when text.Length > Upload.Context.Limits.LabelLength => Upload.Context.Limits.LabelTooLong(),
            _ when _role is LinkAttribute or LabelAttribute && text.Contains('+') && Rounded().IsMatch(text) =>
                $"is a long number that a spreadsheet has rounded, so one {Slot.Field.Name} cannot be told from another; save the "
                    + "column as text",
            _ => null,
        };
        if (complaint is not null)
        {
            Refuse($"{complaint}");
        }

        return complaint is null ? known.Add(text.ToString()) : LabelColumn.None;
    }

    private bool IsNone(ReadOnlySpan<char> text)
    {
        if (_role is LinkAttribute && text is ['0', ..] && text.Trim("0.").IsEmpty)
        {
            Note(Incident.ZeroLink);
            return true;
        }

        return _role switch
        {
            LabelAttribute => text.IsEmpty,
            LinkAttribute => CellText.IsMissing(text) || !CellText.HasLetterOrDigit(text) || Nothing().IsMatch(text),
            ReferenceAttribute => CellText.IsMissing(text) || text is "-" or "–" or "—",
            _ => CellText.IsMissing(text),
        };
    }

    [GeneratedRegex(@"^\d(?:[.,]\d+)?E\+\d\d$")]
    private static partial Regex Rounded();

    [GeneratedRegex(@"^[(\[<]?(?:none|no|nil|null|blank|n/?a|n\.a\.?|not applicable|unknown|false)[)\]>]?$", RegexOptions.IgnoreCase)]
    private static partial Regex Nothing();
}
