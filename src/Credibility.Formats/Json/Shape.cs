using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Credibility.Formats.Json;

/// <summary>
/// How to read one type of the library's inputs. The serializer is not used for this: it stops at the first fault, reads 1e999 as
/// infinity, and cannot say what to change.
/// </summary>
internal abstract class Shape<T>
{
    /// <summary>Reads the value that starts at the current token, and stops on its last token. A fault goes to the reading.</summary>
    public abstract bool TryRead(ref Utf8JsonReader json, JsonReading reading, [MaybeNullWhen(false)] out T value);
}

internal static class Shape
{
    /// <summary>The shape of a field, or of a value inside it.</summary>
    public static Shape<T> Of<T>(Field field) => (Shape<T>)(typeof(T) switch
    {
        var type when type == typeof(double) => field.IsLimit ? new LimitShape() : new NumberShape(),
        var type when type == typeof(decimal) => new DecimalShape(),
        var type when type == typeof(int) => new WholeNumberShape(),
        var type when type == typeof(bool) => new FlagShape(),
        var type when type == typeof(DateOnly) => new DateShape(),
        var type when type == typeof(string) => new LabelShape(),
        _ when field.IsMap => new MapShape(field),
        var type when Nullable.GetUnderlyingType(type) is { } inner => Make(typeof(NullableShape<>), inner, field),
        var type when Field.ItemOf(type) is { } item => Make(typeof(ListShape<>), item, field),
        { IsEnum: true } option => Make(typeof(OptionShape<>), option),
        _ => RecordShape<T>.Instance,
    });

    private static object Make(Type generic, Type argument, params object[] parameters) =>
        Activator.CreateInstance(generic.MakeGenericType(argument), parameters)!;
}
