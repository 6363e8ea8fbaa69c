using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Credibility.Api.Reading;

/// <summary>
/// How to read one type of the library's inputs. The serializer is not used for this: it stops at the first fault, reads 1e999 as
/// infinity, and cannot say what to change.
/// </summary>
internal abstract class Shape
{
    private static readonly ConcurrentDictionary<Type, Shape> Known = new();

    /// <summary>A record's fields; none for other shapes.</summary>
    public virtual IReadOnlyList<Field> Fields => [];

    /// <summary>The shape of a list's items; null for other shapes.</summary>
    public virtual Shape? Item => null;

    public abstract Type Type { get; }

    public static Shape<T> Of<T>() => (Shape<T>)Of(typeof(T));

    public static Shape Of(Type type) => Known.GetOrAdd(type, Create);

    public Field? Find(string name) => Fields.FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static Shape Create(Type type) => type switch
    {
        _ when type == typeof(double) => new NumberShape(),
        _ when type == typeof(decimal) => new DecimalShape(),
        _ when type == typeof(int) => new WholeNumberShape(),
        _ when type == typeof(bool) => new FlagShape(),
        _ when type == typeof(string) => new LabelShape(),
        _ when Nullable.GetUnderlyingType(type) is { } inner => Make(typeof(NullableShape<>), inner),
        { IsEnum: true } => Make(typeof(OptionShape<>), type),
        { IsInterface: true } => Make(typeof(ListShape<>), type.GenericTypeArguments[0]),
        _ => Make(typeof(RecordShape<>), type),
    };

    private static Shape Make(Type generic, Type argument) => (Shape)Activator.CreateInstance(generic.MakeGenericType(argument))!;
}

internal abstract class Shape<T> : Shape
{
    public override Type Type => typeof(T);

    /// <summary>Reads the value that starts at the current token, and stops on its last token. A fault goes to the context.</summary>
    public abstract bool TryRead(ref Utf8JsonReader json, ReadContext context, [MaybeNullWhen(false)] out T value);
}
