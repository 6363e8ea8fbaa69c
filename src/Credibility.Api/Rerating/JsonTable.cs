using System.Text.Json;
using Credibility.Columns;
using Credibility.Formats;
using Credibility.Formats.Headers;
using Credibility.Formats.Json;

namespace Credibility.Api.Rerating;

/// <summary>Reads JSON rows into the columns that a file would fill.</summary>
internal sealed class JsonTable
{
    private const int LongestName = 256;

    private static readonly Shape<double> Number = new NumberShape();
    private static readonly Shape<string> Text = new LabelShape();

    private readonly PortfolioSchema _form;
    private readonly Field _table;
    private readonly JsonReading _reading;
    private readonly Column?[] _columns;
    private readonly Dictionary<string, (Field? Column, Field? Factor)> _named = [];
    private readonly List<(int Row, JsonMember Member)> _rest = [];
    // The row being read.
    private int _row;

    public JsonTable(PortfolioSchema form, Field table, ArraySegment<byte> list, ReadContext context)
    {
        (_form, _table, _reading, _columns) = (form, table, new(context), new Column?[table.Fields.Count]);
        var json = new Utf8JsonReader(list);
        var isList = json.Read() && json.TokenType == JsonTokenType.StartArray;
        while (isList && !_reading.IsStopped && json.Read() && json.TokenType == JsonTokenType.StartObject)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            ReadRow(list, ref json);
        }

        _reading.ThrowIfAny();
        if (json.TokenType != JsonTokenType.EndArray || _row > context.Limits.Rows)
        {
            throw InvalidInputException.At(table.Name, $"{table.Name} {(_row > context.Limits.Rows
                ? _reading.TooMany(table)
                : $"must be a list of objects, in square brackets")}");
        }

        var columns = new ColumnTable(table.Fields, context.Memory);
        foreach (var field in table.Fields.Where(field => _columns[field.Index] is not null))
        {
            _columns[field.Index]!.PadTo(_row);
            columns.Set(field, _columns[field.Index]!);
        }

        Rows = new(table, columns, _row) { Rest = _rest.ToLookup(each => each.Row, each => each.Member) };
    }

    public RiskRows Rows { get; }

    /// <summary>Where only some rows give a volume.</summary>
    public IEnumerable<Warning> Warnings => _table.Fields
        .Where(column => column.IsAllOrNone && IsOwn(column) && _columns[column.Index]?.MissingRows() is [_, ..])
        .Select(MixedDefaults.WarningOf);

    private bool IsOwn(Field column) => _form.PathOf(_table, column) is null;

    private void ReadRow(ArraySegment<byte> list, ref Utf8JsonReader json)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var name = json;
            var (column, factor) = ColumnsNamed(ref name);
            json.Read();
            if (column is not null && IsOwn(column))
            {
                // A factor may have the name of the segment, and is then both.
                _ = factor is not null && TryRead(factor, ref json);
                ReadOwn(column, ref json);
            }
            else if (column is null ? !TryReadLabels(name.GetString()!, ref json) : !TryRead(column, ref json))
            {
                // The body is given back before the risks are rated.
                _rest.Add((_row, new(name.GetString()!, JsonMember.Pass(list, ref json).ToArray())));
            }
        }

        var label = _table == _form.Risks ? _table.Fields[0] : _table.Fields[^1];
        if (label.IsRequired && !HasCell(label) && _reading.Count == 0)
        {
            _reading.Fail($"is missing; send it", PathOf(label));
        }

        _row++;
    }

    // A fault in these refuses the whole request, as it does in a file.
    private void ReadOwn(Field column, ref Utf8JsonReader json)
    {
        var faults = _reading.Count;
        if (HasCell(column))
        {
            json.Skip();
            _reading.FailTwice();
        }
        else if (json.TokenType == JsonTokenType.Null && column.Default is null)
        {
            return;
        }
        else if (!column.IsText && Number.TryRead(ref json, _reading, out var number))
        {
            ((NumberColumn)Open(column)).Values.Add(number);
        }
        else if (column.IsText && Text.TryRead(ref json, _reading, out var text)
            && (!string.IsNullOrWhiteSpace(text) || _reading.Fail($"is blank; send a label")))
        {
            ((LabelColumn)Open(column)).Add(text);
        }

        if (_reading.Count > faults)
        {
            _reading.Locate(faults, PathOf(column));
        }
    }

    // Takes a number or a label that nothing can be wrong with. Anything else is left where it is.
    private bool TryRead(Field column, ref Utf8JsonReader json)
    {
        if (column.IsList || HasCell(column))
        {
            return false;
        }

        if (json.TokenType == JsonTokenType.Number && column.Kind == typeof(double) && json.TryGetDouble(out var number)
            && double.IsFinite(number))
        {
            ((NumberColumn)Open(column)).Values.Add(number);
        }
        else if (column.Kind == typeof(string) && IsLabel(ref json) && Text.TryRead(ref json, _reading, out var text))
        {
            ((LabelColumn)Open(column)).Add(text);
        }

        return HasCell(column);
    }

    // The factors' labels may stand in the row itself, as they do in a file, or in an object, as they do in a single call.
    private bool TryReadLabels(string name, ref Utf8JsonReader json)
    {
        if (_table != _form.Risks || !name.Equals(_form.Map?.Name, StringComparison.OrdinalIgnoreCase)
            || json.TokenType != JsonTokenType.StartObject)
        {
            return false;
        }

        HashSet<Field> seen = [];
        for (var ahead = json; ahead.Read() && ahead.TokenType == JsonTokenType.PropertyName;)
        {
            if (Factor(ahead.GetString()!) is not { } factor || HasCell(factor) || !seen.Add(factor) || !ahead.Read()
                || !IsLabel(ref ahead))
            {
                return false;
            }
        }

        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var factor = Factor(json.GetString()!)!;
            json.Read();
            TryRead(factor, ref json);
        }

        return true;
    }

    private bool IsLabel(ref Utf8JsonReader json) => json.TokenType is JsonTokenType.String or JsonTokenType.Number
        && (json.ValueSpan.Length <= _reading.Context.Limits.LabelLength || json.Text()!.Length <= _reading.Context.Limits.LabelLength);

    private (Field? Column, Field? Factor) ColumnsNamed(ref Utf8JsonReader json)
    {
        Span<char> buffer = stackalloc char[LongestName];
        ReadOnlySpan<char> name = json.ValueSpan.Length <= LongestName ? buffer[..json.CopyString(buffer)] : json.GetString();
        if (!_named.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var found))
        {
            var text = name.ToString();
            var isLabel = text.Equals(PortfolioSchema.Label.Role!.AlsoNamed, StringComparison.OrdinalIgnoreCase);
            var column = _table.Fields.Where(field => !field.Name.Contains('.')).Named(text) ?? Factor(text)
                ?? (isLabel ? _table.Fields.Named(PortfolioSchema.Label.Name) : null);
            _named[text] = found = (column, Factor(text));
        }

        return found;
    }

    // As a file's heading would match it, though a name that is spelled exactly comes first.
    private Field? Factor(string name) => _table.Fields
        .Where(column =>
            _form.PathOf(_table, column) is [var map, var factor] && map == _form.Map?.Name && Headings.Key(factor) == Headings.Key(name))
        .MaxBy(column => column.Role!.AlsoNamed == name);

    private bool HasCell(Field column) => _columns[column.Index]?.Count > _row;

    private Column Open(Field column)
    {
        var cells = _columns[column.Index] ??= Column.For(column, _reading.Context.Memory);
        cells.PadTo(_row);
        return cells;
    }

    private string PathOf(Field column) => $".{_table.Name}[{_row}].{column.Name}";
}
