using System.Text.Json;
using Credibility.Columns;
using Credibility.Formats;
using Credibility.Formats.Json;
using Credibility.Formats.Writing;
using Credibility.Validation;

namespace Credibility.Api.Rerating;

/// <summary>Rows that came as JSON. What is for the route goes to it as it came, so that the route judges it.</summary>
internal sealed class JsonRows : RiskRows
{
    private readonly BookForm _form;
    private readonly JsonElement[] _rows;

    // The names in a row that are not for the route, with the declared field that each gives.
    private readonly Dictionary<string, string> _own;

    public JsonRows(BookForm form, Field table, JsonElement list, ReadContext context)
        : base(table)
    {
        _form = form;
        _rows = list.ValueKind == JsonValueKind.Array && list.EnumerateArray().All(row => row.ValueKind == JsonValueKind.Object)
            ? [.. list.EnumerateArray()]
            : throw InvalidInputException.At(table.Name, $"{table.Name} must be a list of objects, in square brackets");
        _own = (table == form.Risks ? BookForm.Declared.Fields : [BookForm.Label])
            .ToDictionary(field => field.Name, field => field.Name, StringComparer.OrdinalIgnoreCase);
        if (BookForm.Label.Role?.AlsoNamed is { } other && table.Fields.Named(other) is null && !form.Factors.Contains(other))
        {
            _own[other] = BookForm.Label.Name;
        }

        Terms = ReadOwn(context);
        Labels = Terms.ColumnOf<LabelColumn>(BookForm.Label.Name);
        if (table.Fields.Named(BookForm.Label.Name)!.IsRequired && _rows.Length > 0 && (Labels?.MissingRows() ?? [0]) is [var row, ..])
        {
            throw InvalidInputException.At($"{table.Name}[{row}].{BookForm.Label.Name}", $"{BookForm.Label.Name} is missing; send it");
        }
    }

    public override LabelColumn? Labels { get; }

    public override ColumnTable<BookRisk> Terms { get; }

    public IReadOnlyList<Warning> Warnings { get; private set; } = [];

    public override RowWriter Writer(IReadOnlyList<string> factors)
    {
        var map = Table == _form.Risks ? _form.Map?.Name : null;
        bool IsMap(JsonProperty member) =>
            member.Name.Equals(map, StringComparison.OrdinalIgnoreCase) && member.Value.ValueKind == JsonValueKind.Object;
        bool IsFactor(JsonProperty member) => map is not null && _form.Factors.Contains(member.Name);

        // A factor's label may stand in the row itself, as it does in a file.
        IEnumerable<JsonProperty> LabelsIn(JsonProperty member) =>
            IsMap(member) ? [.. member.Value.EnumerateObject()] : IsFactor(member) ? [member] : [];
        var labels = JsonPieces.Nested(map ?? "", (row, json) =>
            json.Copy(_rows[row].EnumerateObject().SelectMany(LabelsIn).Where(label => factors.Contains(label.Name) || !IsFactor(label))));
        return (row, json) =>
        {
            json.Copy(_rows[row].EnumerateObject().Where(member => !_own.ContainsKey(member.Name) && !IsMap(member) && !IsFactor(member)));
            labels(row, json);
        };
    }

    // They are read as the declared table of risks, whichever table this is.
    private ColumnTable<BookRisk> ReadOwn(ReadContext context)
    {
        using var json = new OutputBuffer(1 << 12);
        json.Write([(byte)'{', .. JsonPieces.Name(BookForm.Declared.Name), (byte)'[']);
        var names = _own.ToDictionary(own => own.Key, own => JsonPieces.Name(own.Value), _own.Comparer);
        foreach (var row in _rows)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            json.Write("{"u8);
            foreach (var member in row.EnumerateObject().Where(member => names.ContainsKey(member.Name)))
            {
                json.Member(names[member.Name], member.Value);
            }

            json.Close("},"u8);
        }

        json.Close("]}"u8);
        try
        {
            var draft = new Draft<RerateInput>(context);
            draft.AddJson(json.Segment);
            var terms = draft.Finish().Risks!;
            Warnings = draft.Warnings;
            return (ColumnTable<BookRisk>)InputValidator<RerateInput>.NoRules.Require(new() { Risks = terms }, context.Memory).Risks!;
        }
        catch (InvalidInputException invalid)
        {
            throw invalid.With(error => error with { Path = Table.Name + error.Path[BookForm.Declared.Name.Length..] });
        }
    }
}
