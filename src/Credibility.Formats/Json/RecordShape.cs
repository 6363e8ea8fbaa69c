using System.Text.Json;

namespace Credibility.Formats.Json;

internal sealed class RecordShape<T> : Shape<T>
{
    public static readonly RecordShape<T> Instance = new();

    private readonly Member<T>[] _members = [.. Field.Of(typeof(T)).Select(Member<T>.Of)];
    private readonly IReadOnlyList<Field> _fields = Field.Of(typeof(T));
    private readonly FieldSet _required = FieldSet.Of(Field.Of(typeof(T)), field => field.IsRequired);
    private readonly FieldSet _allOrNone = FieldSet.Of(Field.Of(typeof(T)), field => field.IsAllOrNone);

    public override bool TryRead(ref Utf8JsonReader json, JsonReading reading, out T value)
    {
        value = Records.Blank<T>();
        var given = default(FieldSet);
        var faults = reading.Count;
        if (TryReadInto(ref value, ref given, ref json, reading))
        {
            Finish(given, reading);
        }

        return reading.Count == faults;
    }

    /// <summary>Asks for the fields that a whole record still lacks, and notes the defaults that it took.</summary>
    public void Finish(FieldSet given, JsonReading reading)
    {
        RequireTheRest(given, reading);
        if (!_allOrNone.IsEmpty)
        {
            reading.Defaults.Note(_fields, given & _allOrNone, _allOrNone - given);
        }
    }

    /// <summary>Reads a text that is one object.</summary>
    public void ReadInto(ref T record, ref FieldSet given, ArraySegment<byte> utf8, JsonReading reading)
    {
        var json = new Utf8JsonReader(reading.Json = utf8);
        try
        {
            json.Read();
            if (TryReadInto(ref record, ref given, ref json, reading))
            {
                // Refuses anything after the object.
                json.Read();
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw JsonFault.Of(utf8);
        }
    }

    // Reads an object's fields into a record. "given" has the fields that have been seen.
    private bool TryReadInto(ref T record, ref FieldSet given, ref Utf8JsonReader json, JsonReading reading)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            return reading.Refuse(ref json, $"must be an object in braces");
        }

        var index = -1;
        while (!reading.IsStopped && json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var faults = reading.Count;
            index = IndexOf(ref json, index + 1);
            var name = index < 0 ? Quote.Short(json.GetString()!) : _members[index].Field.Name;
            json.Read();
            if (index >= 0 && !given.Has(_members[index].Field))
            {
                given = given.With(_members[index].Field);
                _members[index].Read(ref record, ref json, reading);
            }
            else
            {
                json.Skip();
                _ = index >= 0 ? reading.FailTwice() : reading.Fail(NotAField(name));
            }

            if (reading.Count > faults)
            {
                reading.Locate(faults, "." + name);
            }
        }

        return !reading.IsStopped;
    }

    public void RequireTheRest(FieldSet given, JsonReading reading)
    {
        foreach (var field in (_required - given).Among(_fields))
        {
            reading.Fail($"is missing; send it", "." + field.Name);
        }
    }

    private MarkedText NotAField(string name) =>
        $"is not a field here; {Quote.Suggest(name, _members.Select(member => member.Field.Name))}";

    // Fields mostly come in their declared order and case.
    private int IndexOf(ref Utf8JsonReader json, int guess)
    {
        for (var i = guess; i < guess + _members.Length; i++)
        {
            var index = i < _members.Length ? i : i - _members.Length;
            if (json.ValueSpan.SequenceEqual(_members[index].Utf8Name))
            {
                return index;
            }
        }

        return Field.Of(typeof(T)).Named(json.GetString()!)?.Index ?? -1;
    }
}
