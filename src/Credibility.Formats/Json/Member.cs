using System.Text;
using System.Text.Json;

namespace Credibility.Formats.Json;

/// <summary>Reads one field of a record.</summary>
internal abstract class Member<TOwner>(Field declared)
{
    public Field Field { get; } = declared;

    public byte[] Utf8Name { get; } = Encoding.UTF8.GetBytes(declared.Name);

    public static Member<TOwner> Of(Field field) =>
        (Member<TOwner>)Activator.CreateInstance(typeof(Member<,>).MakeGenericType(typeof(TOwner), field.Type), field)!;

    public abstract void Read(ref TOwner owner, ref Utf8JsonReader json, JsonReading reading);

    public abstract void Set(ref TOwner owner, object value);
}

internal sealed class Member<TOwner, TValue>(Field<TOwner, TValue> field) : Member<TOwner>(field)
{
    private readonly Shape<TValue> _shape = Shape.Of<TValue>(field);
    private readonly Field<TOwner, TValue>.Setter _set = field.Set;

    public override void Set(ref TOwner owner, object value) => _set(ref owner, (TValue)value);

    public override void Read(ref TOwner owner, ref Utf8JsonReader json, JsonReading reading)
    {
        if ((json.TokenType != JsonTokenType.Null || !Field.IsNullable) && _shape.TryRead(ref json, reading, out var value))
        {
            _set(ref owner, value);
        }
    }
}
