using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Credibility.Fields;

/// <summary>One property of a record, with all that its declaration says. Generic code knows a field by this, never by its name.</summary>
internal abstract class Field
{
    private static readonly ConcurrentDictionary<Type, Field[]> Known = new();

    private readonly PropertyInfo _declared;
    private Field[]? _gathered;

    protected Field(PropertyInfo property, int index)
    {
        _declared = property;
        Property = Keeper(property);
        Index = index;
        Name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
        IsRequired = property.IsDefined(typeof(RequiredMemberAttribute));
        IsNullable = new NullabilityInfoContext().Create(Property).ReadState == NullabilityState.Nullable;
        IsList = ItemOf(Type) is not null;
        Kind = ItemOf(Type) ?? Type;
        Kind = Nullable.GetUnderlyingType(Kind) ?? Kind;
        Role = property.GetCustomAttribute<RoleAttribute>();
        Range = property.GetCustomAttribute<BetweenAttribute>();
        Likely = property.GetCustomAttribute<LikelyAttribute>();
        Cap = property.GetCustomAttribute<CapAttribute>()?.Cap ?? Cap.Rows;
        Shown = property.GetCustomAttribute<ShownAttribute>() ?? new();
        IsLimit = property.IsDefined(typeof(LimitAttribute));
    }

    public PropertyInfo Property { get; }

    public int Index { get; private set; }

    /// <summary>Its name on the wire.</summary>
    public string Name { get; private set; }

    public Type Type => Property.PropertyType;

    /// <summary>The type of its value, or of each of its items, without the null.</summary>
    public Type Kind { get; }

    public bool IsRequired { get; private set; }

    public bool IsNullable { get; private set; }

    public bool IsList { get; }

    public bool IsLimit { get; }

    public RoleAttribute? Role { get; private set; }

    public BetweenAttribute? Range { get; }

    public LikelyAttribute? Likely { get; }

    public Cap Cap { get; }

    public ShownAttribute Shown { get; }

    public AssumesAttribute? Assumes => _declared.GetCustomAttribute<AssumesAttribute>();

    public SuitsAttribute? Suits => _declared.GetCustomAttribute<SuitsAttribute>();

    /// <summary>The field of the same record that this is another way to give.</summary>
    public Field? InPlaceOf =>
        _declared.GetCustomAttribute<InPlaceOfAttribute>() is { } way ? Of(_declared.ReflectedType!).Named(way.Other) : null;

    /// <summary>Whether its figures add up over rows.</summary>
    public bool IsAdditive => Role is WeightAttribute or AmountAttribute or MeasureAttribute { IsTotal: true };

    /// <summary>The fields of its record, or of each of its rows; none if it holds plain values.</summary>
    public IReadOnlyList<Field> Fields => _gathered ?? Of(Kind);

    /// <summary>Whether it is a table whose fields were gathered from several records, so that it has only columns.</summary>
    public bool IsGathered => _gathered is not null;

    public bool IsTable => Role is TableAttribute;

    public bool IsAside => Role is TableAttribute { IsAside: true };

    public bool IsAllOrNone => _declared.IsDefined(typeof(AllOrNoneAttribute));

    public bool IsColumnar => IsTable && (Kind.IsValueType || IsGathered);

    /// <summary>Whether a column holds it as text. A date's is ISO.</summary>
    public bool IsText => Kind == typeof(string) || IsDate;

    public bool IsDate => Kind == typeof(DateOnly);

    /// <summary>Whether it holds labels by name.</summary>
    public bool IsMap => Type == typeof(IReadOnlyDictionary<string, string>);

    public bool IsMatrix => ItemOf(Kind) is not null;

    /// <summary>Its value when it is left out.</summary>
    public abstract object? Default { get; }

    /// <summary>A record's fields in their declared order; none for any other type.</summary>
    public static IReadOnlyList<Field> Of(Type type) => Known.GetOrAdd(type, Declared);

    /// <summary>Null unless the type is a list.</summary>
    public static Type? ItemOf(Type type) => type is { IsInterface: true, GenericTypeArguments: [var item] } ? item : null;

    public abstract object? GetBoxed(object owner);

    /// <summary>The same table with other fields, each of which has its place among them as its index.</summary>
    public Field Gathering(IEnumerable<Field> fields)
    {
        var table = (Field)MemberwiseClone();
        table._gathered = [.. fields];
        return table;
    }

    /// <summary>The same field as a column of a gathered table.</summary>
    public Field AsColumn(int index, string name, RoleAttribute role, bool isRequired = false)
    {
        var column = (Field)MemberwiseClone();
        (column.Index, column.Name, column.Role, column.IsRequired, column.IsNullable) = (index, name, role, isRequired, !isRequired);
        return column;
    }

    private static Field[] Declared(Type type) => type.IsEnum || type.Assembly == typeof(string).Assembly
        ? []
        : [.. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .OrderBy(property => property.GetCustomAttribute<JsonPropertyOrderAttribute>()?.Order ?? 0).Select((property, index) =>
            (Field)Activator.CreateInstance(typeof(Field<,>).MakeGenericType(type, Keeper(property).PropertyType), property, index)!)];

    private static PropertyInfo Keeper(PropertyInfo property) => property.GetCustomAttribute<KeptInAttribute>() is { } kept
        ? property.DeclaringType!.GetProperty(kept.Property, BindingFlags.NonPublic | BindingFlags.Instance)!
        : property;
}

internal static class FieldLists
{
    public static Field? Named(this IEnumerable<Field> fields, string name) =>
        fields.FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static IEnumerable<Field> WithRole<TRole>(this IEnumerable<Field> fields) => fields.Where(field => field.Role is TRole);
}
