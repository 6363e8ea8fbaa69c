using System.Reflection;
using System.Text.Json;

namespace Credibility.Api.Reading;

internal sealed class RecordShape<T> : Shape<T>
{
    private readonly Field<T>[] _fields = [.. typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance).Select(Field<T>.Of)];

    public override IReadOnlyList<Field<T>> Fields => _fields;

    /// <summary>A record with its defaults. Copying a blank struct is far cheaper than constructing one through a type parameter.</summary>
    public T Blank => typeof(T).IsValueType ? BlankStruct : Activator.CreateInstance<T>();

    private T BlankStruct { get; } = Activator.CreateInstance<T>();

    public override bool TryRead(ref Utf8JsonReader json, ReadContext context, out T value)
    {
        value = Blank;
        var (given, faults) = (0u, context.Faults);
        if (TryReadInto(ref value, ref given, ref json, context))
        {
            RequireTheRest(given, context);
        }

        return context.Faults == faults;
    }

    /// <summary>Reads an object's fields into a record. <c>given</c> has a bit for each field that has been seen.</summary>
    public bool TryReadInto(ref T record, ref uint given, ref Utf8JsonReader json, ReadContext context)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            return context.Refuse(ref json, "must be an object in braces");
        }

        var index = -1;
        while (!context.IsStopped && json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var faults = context.Faults;
            index = IndexOf(ref json, index + 1);
            var name = index < 0 ? Quote.Short(json.GetString()!) : _fields[index].Name;
            json.Read();
            if (index >= 0 && (given & _fields[index].Bit) == 0)
            {
                given |= _fields[index].Bit;
                _fields[index].Read(ref record, ref json, context);
            }
            else
            {
                json.Skip();
                context.Fail(index >= 0 ? "is given twice; send it once" : NotAField(name));
            }

            if (context.Faults > faults)
            {
                context.Locate(faults, "." + name);
            }
        }

        return !context.IsStopped;
    }

    public void RequireTheRest(uint given, ReadContext context)
    {
        foreach (var field in _fields)
        {
            if (field.IsRequired && (given & field.Bit) == 0)
            {
                context.Fail("is missing; send it", "." + field.Name);
            }
        }
    }

    private string NotAField(string name) => $"is not a field here; {Quote.Suggest(name, _fields.Select(field => field.Name))}";

    // Fields mostly come in their declared order and case.
    private int IndexOf(ref Utf8JsonReader json, int guess)
    {
        for (var i = guess; i < guess + _fields.Length; i++)
        {
            var index = i < _fields.Length ? i : i - _fields.Length;
            if (json.ValueSpan.SequenceEqual(_fields[index].Utf8Name))
            {
                return index;
            }
        }

        return Find(json.GetString()!)?.Index ?? -1;
    }
}
