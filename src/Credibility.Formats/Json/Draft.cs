using System.Text.Json;

namespace Credibility.Formats.Json;

/// <summary>An input being put together from a body, query options and files. Each field may come from one of them only.</summary>
internal sealed class Draft<TInput>(ReadContext context)
    where TInput : class
{
    private readonly JsonReading _reading = new(context);
    private TInput _input = Records.Blank<TInput>();
    private uint _given;

    /// <summary>The input so far. Its required fields may still be null.</summary>
    public TInput Input => _input;

    public IEnumerable<Field> Lacking() => Field.Of(typeof(TInput)).Where(field => (_given & (1u << field.Index)) == 0);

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
        if ((_given & (1u << table.Index)) != 0)
        {
            _reading.Fail("is given both as a file and in the request; send it once", "." + table.Name);
        }

        _given |= 1u << table.Index;
    }

    /// <summary>The input, but for the tables that were promised.</summary>
    public TInput Finish()
    {
        RecordShape<TInput>.Instance.RequireTheRest(_given, _reading);
        _reading.ThrowIfAny();
        return _input;
    }
}
