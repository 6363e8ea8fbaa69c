using System.Text.Json;

namespace Credibility.Api.Reading;

/// <summary>An input being put together from a body, query options and files. Each field may come from one of them only.</summary>
internal sealed class Draft<TInput>(ReadContext context)
    where TInput : class
{
    private static readonly RecordShape<TInput> Root = (RecordShape<TInput>)Shape.Of<TInput>();

    private TInput _input = Root.Blank;
    private uint _given;

    /// <summary>The input so far. Its required fields may still be null.</summary>
    public TInput Input => _input;

    public void AddJson(ArraySegment<byte> utf8)
    {
        var json = new Utf8JsonReader(context.Json = utf8);
        try
        {
            json.Read();
            if (!Root.TryReadInto(ref _input, ref _given, ref json, context))
            {
                context.ThrowIfFaulty();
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
        if ((_given & table.Bit) != 0)
        {
            context.Fail("is given both as a file and in the request; send it once", "." + table.Name);
        }

        _given |= table.Bit;
    }

    public void Set(Field table, object rows) => Root.Fields[table.Index].SetBoxed(ref _input, rows);

    public void RequireTheRest()
    {
        Root.RequireTheRest(_given, context);
        context.ThrowIfFaulty();
    }
}
