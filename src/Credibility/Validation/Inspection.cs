using System.Linq.Expressions;
using Credibility.Columns;

namespace Credibility.Validation;

/// <summary>
/// Applies what the fields' declarations say, at any depth. A number outside its range is a fault. NaN, infinity, a blank label, an
/// undefined option, or null where its type forbids it also stops the inspection, so that no validator meets one.
/// </summary>
internal sealed class Inspection(bool checksRanges) : Faults
{
    public Inspection Of<T>(T value)
    {
        Compiled<T>.Inspect(this, value, null);
        return this;
    }

    private static Expression Of(Expression self, Expression value, Expression range, bool mayBeNull)
    {
        if (Nullable.GetUnderlyingType(value.Type) is not null)
        {
            return Expression.IfThen(Expression.Property(value, "HasValue"), OfPresent(self, Expression.Property(value, "Value"), range));
        }

        return value.Type.IsValueType ? OfPresent(self, value, range) : Expression.IfThenElse(
            Expression.ReferenceEqual(value, Expression.Constant(null)),
            mayBeNull ? Expression.Empty() : Expression.Call(self, nameof(OfNull), null),
            OfPresent(self, value, range));
    }

    private static Expression OfPresent(Expression self, Expression value, Expression range) => Type.GetTypeCode(value.Type) switch
    {
        _ when value.Type.IsEnum => Expression.Call(self, nameof(OfOption), [value.Type], value),
        _ when Field.ItemOf(value.Type) == typeof(Warning) => Expression.Empty(),
        _ when Field.ItemOf(value.Type) is { } item => Expression.Call(self, nameof(OfList), [item], value, range),
        TypeCode.Double => Expression.Call(self, nameof(OfNumber), null, value, range),
        TypeCode.Decimal or TypeCode.Int32 when range is not ConstantExpression { Value: null } =>
            Expression.Call(self, nameof(OfNumber), null, Expression.Convert(value, typeof(double)), range),
        TypeCode.String => Expression.Call(self, nameof(OfLabel), null, value),
        _ => Expression.Block([Expression.Empty(), .. Field.Of(value.Type).Select(field => OfField(self, value, field))]),
    };

    private static BlockExpression OfField(Expression self, Expression record, Field field)
    {
        var before = Expression.Variable(typeof(int));
        var count = Expression.Property(self, nameof(Count));
        var range = Expression.Constant(field.Range, typeof(BetweenAttribute));
        return Expression.Block(
            [before],
            Expression.Assign(before, count),
            Of(self, Expression.Property(record, field.Property), range, field.IsNullable),
            Expression.IfThen(
                Expression.GreaterThan(count, before),
                Expression.Call(self, nameof(Locate), null, before, Expression.Constant("." + field.Name))));
    }

    private bool OfNumber(double value, BetweenAttribute? range) =>
        !double.IsFinite(value) ? Stop($"must be a finite number")
        : !checksRanges || range?.Excludes(value) != true || Fail($"{range.Complaint(value)}");

    private bool OfNull() => Stop($"must not be null");

    private bool OfLabel(string value) => !string.IsNullOrWhiteSpace(value) || Stop($"must not be blank");

    private bool OfOption<T>(T value) where T : struct, Enum => Enum.IsDefined(value) || Stop($"is not one of the options");

    private void OfList<T>(IReadOnlyList<T> items, BetweenAttribute? range)
    {
        if (items is ColumnTable table)
        {
            OfTable(table);
            return;
        }

        var inspect = Compiled<T>.Inspect;
        for (var index = 0; index < items.Count && !IsStopped && items is not FiledList<T>; index++)
        {
            var before = Count;
            inspect(this, items[index], range);
            if (Count > before)
            {
                Locate(before, $"[{index}]");
            }
        }
    }

    private void OfTable(ColumnTable table)
    {
        foreach (var field in table.Fields)
        {
            foreach (var (item, column) in table.ColumnsOf(field).Index())
            {
                var step = field.IsList ? $".{field.Name}[{item}]" : $".{field.Name}";
                var numbers = column is NumberColumn figures && field.Range is not null ? figures.Values.Span : [];
                for (var row = 0; row < numbers.Length && !IsStopped; row++)
                {
                    if (field.Range!.Excludes(numbers[row]))
                    {
                        Fail($"{field.Range.Complaint(numbers[row])}", $"[{row}]{step}");
                    }
                }

                if (column is LabelColumn labels && labels.Labels.FirstOrDefault(string.IsNullOrWhiteSpace) is { } blank)
                {
                    OfLabel(blank);
                    Locate(Count - 1, $"[{labels.Numbers.Span.IndexOf(labels.Labels.Number(blank))}]{step}");
                }
            }
        }
    }

    // Compiled once for each type: reflection on each of a million rows would cost more than the fit.
    private static class Compiled<T>
    {
        public static readonly Action<Inspection, T, BetweenAttribute?> Inspect = Compile();

        private static Action<Inspection, T, BetweenAttribute?> Compile()
        {
            var self = Expression.Parameter(typeof(Inspection));
            var value = Expression.Parameter(typeof(T));
            var range = Expression.Parameter(typeof(BetweenAttribute));
            var body = Of(self, value, range, mayBeNull: Nullable.GetUnderlyingType(typeof(T)) is not null);
            return Expression.Lambda<Action<Inspection, T, BetweenAttribute?>>(body, self, value, range).Compile();
        }
    }
}
