using System.Text.Json;

namespace Credibility.Formats.Json;

/// <summary>An input being put together from a rate book, a body, query options and files. Each field comes from one only.</summary>
internal sealed class Draft<TInput>(ReadContext context, FiledPart? filed = null)
    where TInput : class
{
    private static readonly IReadOnlyList<Field> Fields = Field.Of(typeof(TInput));

    private readonly JsonReading _reading = new(context);
    private readonly FieldSet _filed = filed?.Given ?? default;
    private TInput _input = filed is null ? Records.Blank<TInput>() : Records.Copy((TInput)filed.Input);
    private FieldSet _given;

    /// <summary>The input so far. Its required fields may still be null.</summary>
    public TInput Input => _input;

    public Warning[] Warnings => _reading.Defaults.Warnings;

    public IEnumerable<Field> Lacking() => Fields.Where(field => !(_given | _filed).Has(field));

    public void AddJson(ArraySegment<byte> utf8)
    {
        var json = new Utf8JsonReader(_reading.Json = utf8);
        try
        {
            json.Read();
            if (!RecordShape<TInput>.Instance.TryReadInto(ref _input, ref _given, ref json, _reading))
            {
                _reading.ThrowIfAny();
            }

            // Refuses anything after the object.
            json.Read();
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw JsonFault.Of(utf8);
        }
    }

    /// <summary>Marks a field as supplied by a file, before the file is read.</summary>
    public void Promise(Field table)
    {
        if (_given.Has(table))
        {
            _reading.Fail($"is given both as a file and in the request; send it once", "." + table.Name);
        }

        _given = _given.With(table);
    }

    /// <summary>The input, but for the tables that were promised.</summary>
    public TInput Finish()
    {
        foreach (var field in (_given & _filed).Among(Fields))
        {
            _reading.Fail($"is given by the rate book; leave it out", "." + field.Name);
        }

        RecordShape<TInput>.Instance.RequireTheRest(_given | _filed, _reading);
        _reading.ThrowIfAny();
        return _input;
    }

    /// <summary>What has come so far, which need not be a whole input.</summary>
    public FiledPart ToPart()
    {
        _reading.ThrowIfAny();
        return new(_input, _given);
    }
}
