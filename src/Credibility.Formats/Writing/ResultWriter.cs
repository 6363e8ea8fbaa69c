using System.Collections.Concurrent;
using System.Linq.Expressions;
using System.Text;

namespace Credibility.Formats.Writing;

/// <summary>
/// Writes a result byte for byte as the serializer would, by code compiled for its type. It is here for speed alone: with
/// System.Text.Json, a large regression or a batch takes about 30% longer over HTTP, and a large Bühlmann-Straub fit 14%.
/// </summary>
internal static class ResultWriter
{
    private const int SliceLength = 2048;

    private static readonly ConcurrentDictionary<Type, Action<OutputBuffer, Result>> Writers = new();

    public static void Write(Result result, OutputBuffer output) => Writers.GetOrAdd(result.GetType(), Compile<Result>)(output, result);

    private static Action<OutputBuffer, T> Compile<T>(Type actual)
    {
        var output = Expression.Parameter(typeof(OutputBuffer));
        var value = Expression.Parameter(typeof(T));
        var body = Holding(Expression.Convert(value, actual), typed => Value(output, typed));
        return Expression.Lambda<Action<OutputBuffer, T>>(body, output, value).Compile();
    }

    private static BlockExpression Holding(Expression value, Func<Expression, Expression> use)
    {
        var held = Expression.Variable(value.Type);
        return Expression.Block([held], Expression.Assign(held, value), use(held));
    }

    private static Expression IfPresent(Expression value, Func<Expression, Expression> then, Expression otherwise) =>
        Nullable.GetUnderlyingType(value.Type) is not null
            ? Expression.IfThenElse(Expression.Property(value, "HasValue"), then(Expression.Property(value, "Value")), otherwise)
            : value.Type.IsValueType ? then(value)
            : Expression.IfThenElse(Expression.ReferenceNotEqual(value, Expression.Constant(null)), then(value), otherwise);

    private static Expression Value(Expression output, Expression value) => IfPresent(
        value, present => Present(output, present), Expression.Call(typeof(JsonValues), nameof(JsonValues.WriteNull), null, output));

    private static Expression Present(Expression output, Expression value)
    {
        Expression Call(string method, params Type[] generic) => Expression.Call(typeof(JsonValues), method, generic, output, value);

        return Type.GetTypeCode(value.Type) switch
        {
            _ when Field.ItemOf(value.Type) is { } item => Expression.Call(typeof(ResultWriter), nameof(WriteList), [item], output, value),
            _ when Field.Of(value.Type).Count > 0 => Record(output, value),
            TypeCode.Double => Call(nameof(JsonValues.WriteDouble)),
            TypeCode.String => Call(nameof(JsonValues.WriteText)),
            TypeCode.Boolean => Call(nameof(JsonValues.WriteFlag)),
            TypeCode.Decimal or TypeCode.Int32 when !value.Type.IsEnum => Call(nameof(JsonValues.WriteNumber), value.Type),
            _ => Call(nameof(JsonValues.WriteAny), value.Type),
        };
    }

    private static BlockExpression Record(Expression output, Expression record)
    {
        // What comes before the next name: the opening brace, and then a comma.
        var mark = Expression.Variable(typeof(char));
        Expression Named(Field field, Expression write) => Expression.Block(
            Expression.Call(
                typeof(ResultWriter), nameof(WriteName), null, output, mark,
                Expression.Constant(Encoding.UTF8.GetBytes($"\"{field.Name}\":"))),
            Expression.Assign(mark, Expression.Constant(',')),
            write);

        var fields = Field.Of(record.Type).Select(field => Holding(
            Expression.Property(record, field.Property),
            value => field is { IsNullable: true, IsRequired: false }
                ? IfPresent(value, present => Named(field, Present(output, present)), Expression.Empty())
                : Named(field, Value(output, value))));
        return Expression.Block(
            [mark],
            [Expression.Assign(mark, Expression.Constant('{')), .. fields,
                Expression.Call(typeof(ResultWriter), nameof(Close), null, output, mark)]);
    }

    private static void WriteName(OutputBuffer output, char mark, byte[] name)
    {
        var room = output.GetSpan(name.Length + 1);
        room[0] = (byte)mark;
        name.CopyTo(room[1..]);
        output.Advance(name.Length + 1);
    }

    private static void Close(OutputBuffer output, char mark) => output.Write(mark == '{' ? "{}"u8 : "}"u8);

    private static void WriteList<T>(OutputBuffer output, IReadOnlyList<T> list)
    {
        output.Write("["u8);
        if (list.Count > 2 * SliceLength && output.HasStream)
        {
            WriteOnAllCores(output, list);
        }
        else if (list.Count > 0)
        {
            WriteItems(output, list, 0, list.Count);
        }

        output.Write("]"u8);
    }

    private static void WriteOnAllCores<T>(OutputBuffer output, IReadOnlyList<T> list)
    {
        OutputBuffer Slice(int start)
        {
            var slice = new OutputBuffer(SliceLength * 256);
            WriteItems(slice, list, start, Math.Min(start + SliceLength, list.Count));
            return slice;
        }

        foreach (var slice in Workers.InOrder(Enumerable.Sequence(0, list.Count - 1, SliceLength), Slice))
        {
            using (slice)
            {
                output.Append(slice);
            }
        }
    }

    private static void WriteItems<T>(OutputBuffer output, IReadOnlyList<T> list, int start, int end)
    {
        var write = Compiled<T>.Write;
        var array = list as T[];
        for (var index = start; index < end; index++)
        {
            if (index > 0)
            {
                output.Write(","u8);
            }

            write(output, array is null ? list[index] : array[index]);
        }
    }

    private static class Compiled<T>
    {
        public static readonly Action<OutputBuffer, T> Write = Compile<T>(typeof(T));
    }
}
