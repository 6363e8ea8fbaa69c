using System.Linq.Expressions;
using System.Reflection;

namespace Credibility.Validation;

/// <summary>
/// Finds what no record may hold, at any depth: NaN, infinity, a blank label, an undefined option, or null where its type forbids
/// it. Validators then need none of these rules.
/// </summary>
internal static class Inspection
{
    public static Fault? FirstFault<T>(T value) => Compiled<T>.Inspect(value);

    private static Fault? OfNumber(double value) => double.IsFinite(value) ? null : new("", "must be a finite number");

    private static Fault? OfLabel(string value) => string.IsNullOrWhiteSpace(value) ? new("", "must not be blank") : null;

    private static Fault? OfOption<T>(T value)
        where T : struct, Enum => Enum.IsDefined(value) ? null : new("", "is not one of the options");

    private static Fault? OfList<T>(IReadOnlyList<T> items)
    {
        var inspect = Compiled<T>.Inspect;

        // An array is indexed, so that a million short lists do not make a million enumerators.
        using var others = (items is T[]) ? null : items.GetEnumerator();
        for (var (index, count) = (0, items is IScreened { IsPlain: true } ? 0 : items.Count); index < count; index++)
        {
            if (inspect(others?.MoveNext() == true ? others.Current : items[index]) is { } fault)
            {
                return fault.Under($"[{index}]");
            }
        }

        return null;
    }

    private static Expression Of(Expression value, bool mayBeNull)
    {
        var none = Expression.Constant(null, typeof(Fault));
        if (Nullable.GetUnderlyingType(value.Type) is not null)
        {
            return Expression.Condition(Expression.Property(value, "HasValue"), OfPresent(Expression.Property(value, "Value")), none);
        }

        return value.Type.IsValueType
            ? OfPresent(value)
            : Expression.Condition(
                Expression.ReferenceEqual(value, Expression.Constant(null)),
                mayBeNull ? none : Expression.Constant(new Fault("", "must not be null")),
                OfPresent(value));
    }

    private static Expression OfPresent(Expression value) => value.Type switch
    {
        var type when type == typeof(double) => Expression.Call(typeof(Inspection), nameof(OfNumber), null, value),
        var type when type == typeof(string) => Expression.Call(typeof(Inspection), nameof(OfLabel), null, value),
        { IsEnum: true } => Expression.Call(typeof(Inspection), nameof(OfOption), [value.Type], value),
        { IsInterface: true } => Expression.Call(typeof(Inspection), nameof(OfList), value.Type.GenericTypeArguments, value),
        var type when type.Assembly == typeof(Inspection).Assembly => OfRecord(value),
        _ => Expression.Constant(null, typeof(Fault)),
    };

    private static BlockExpression OfRecord(Expression value)
    {
        var nullability = new NullabilityInfoContext();
        var fault = Expression.Variable(typeof(Fault));
        Expression rest = Expression.Constant(null, typeof(Fault));
        foreach (var property in value.Type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Reverse())
        {
            var found = Of(Expression.Property(value, property), nullability.Create(property).ReadState == NullabilityState.Nullable);
            rest = Expression.Condition(
                Expression.ReferenceEqual(Expression.Assign(fault, found), Expression.Constant(null)),
                rest,
                Expression.Call(fault, nameof(Fault.Under), null, Expression.Constant("." + property.Name)));
        }

        return Expression.Block([fault], rest);
    }

    internal sealed record Fault(string Path, string Complaint)
    {
        public Fault Under(string step) => this with { Path = step + Path };
    }

    // Compiled once for each type: reflection on each of a million rows would cost more than the fit.
    private static class Compiled<T>
    {
        public static readonly Func<T, Fault?> Inspect = Compile();

        private static Func<T, Fault?> Compile()
        {
            var value = Expression.Parameter(typeof(T));
            return Expression.Lambda<Func<T, Fault?>>(Of(value, mayBeNull: Nullable.GetUnderlyingType(typeof(T)) is not null), value)
                .Compile();
        }
    }
}
