namespace Credibility.Formats.Json;

/// <summary>Some of one record's fields, as a bit for each. A million rows each need one, so it is no HashSet.</summary>
internal readonly record struct FieldSet(ulong Bits)
{
    private const int MostFields = 64;

    public bool IsEmpty => Bits == 0;

    public static FieldSet operator |(FieldSet left, FieldSet right) => new(left.Bits | right.Bits);

    public static FieldSet operator &(FieldSet left, FieldSet right) => new(left.Bits & right.Bits);

    public static FieldSet operator -(FieldSet left, FieldSet right) => new(left.Bits & ~right.Bits);

    public static FieldSet Of(IReadOnlyList<Field> fields, Func<Field, bool> chosen)
    {
        RequireRoom(fields);
        return fields.Where(chosen).Aggregate(default(FieldSet), (set, field) => set.With(field));
    }

    /// <summary>A shift wraps round, so a field past the last bit would pass for an earlier one.</summary>
    public static void RequireRoom(IReadOnlyList<Field> fields)
    {
        if (fields.Count > MostFields)
        {
            throw new InvalidOperationException($"{fields[0].Property.ReflectedType} has over {MostFields} fields. Put some in a record.");
        }
    }

    public bool Has(Field field) => (Bits & (1ul << field.Index)) != 0;

    public FieldSet With(Field field) => new(Bits | (1ul << field.Index));

    /// <summary>Its fields, out of all the record's.</summary>
    public Field[] Among(IReadOnlyList<Field> fields) => IsEmpty ? [] : [.. fields.Where(Has)];
}
