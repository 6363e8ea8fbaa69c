using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Credibility.Api.Hosting;

namespace Credibility.Api.Reading;

/// <summary>
/// One property of an input record, under its name on the wire. JSON, query options and table columns all fill the same fields.
/// </summary>
internal abstract class Field
{
    private static readonly string[] TableNames = ["observations", "claims", "payroll", "history", "groups"];

    protected Field(PropertyInfo property, int index)
    {
        Index = index;
        Name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
        Utf8Name = Encoding.UTF8.GetBytes(Name);
        Shape = Shape.Of(property.PropertyType);
        IsRequired = property.IsDefined(typeof(RequiredMemberAttribute));
        IsNullable = new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
        Cap = Shape.Item is null ? null : Limits.CapOf(Name);
    }

    public int Index { get; }

    public uint Bit => 1u << Index;

    public string Name { get; }

    public byte[] Utf8Name { get; }

    public Shape Shape { get; }

    public bool IsRequired { get; }

    public bool IsNullable { get; }

    /// <summary>Whether it is a list of rows that a file can supply.</summary>
    public bool IsTable => TableNames.Contains(Name) && Shape.Item?.Fields.Count > 0;

    /// <summary>Whether it, or each of its items, is text.</summary>
    public bool IsLabel => (Shape.Item ?? Shape).Type == typeof(string);

    protected Limits.Cap? Cap { get; }
}

internal abstract class Field<TOwner>(PropertyInfo property, int index) : Field(property, index)
{
    public static Field<TOwner> Of(PropertyInfo property, int index) =>
        (Field<TOwner>)Activator.CreateInstance(typeof(Field<,>).MakeGenericType(typeof(TOwner), property.PropertyType), property, index)!;

    public abstract void Read(ref TOwner owner, ref Utf8JsonReader json, ReadContext context);

    public abstract void SetBoxed(ref TOwner owner, object value);
}

internal sealed class Field<TOwner, TValue> : Field<TOwner>
{
    private readonly Shape<TValue> _shape = Shape.Of<TValue>();

    public Field(PropertyInfo property, int index)
        : base(property, index)
    {
        var (owner, value) = (Expression.Parameter(typeof(TOwner).MakeByRefType()), Expression.Parameter(typeof(TValue)));
        Set = Expression.Lambda<Setter>(Expression.Call(owner, property.SetMethod!, value), owner, value).Compile();
    }

    public delegate void Setter(ref TOwner owner, TValue value);

    public Setter Set { get; }

    public override void Read(ref TOwner owner, ref Utf8JsonReader json, ReadContext context)
    {
        if (json.TokenType == JsonTokenType.Null && IsNullable)
        {
            return;
        }

        if (Cap is not null)
        {
            context.Cap = Cap;
        }

        if (_shape.TryRead(ref json, context, out var value))
        {
            Set(ref owner, value);
        }
    }

    public override void SetBoxed(ref TOwner owner, object value) => Set(ref owner, (TValue)value);
}
