using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Credibility.Fields;

/// <summary>A field that can be read and set without boxing its row.</summary>
internal sealed class Field<TOwner, TValue>(PropertyInfo property, int index) : Field(property, index)
{
    public delegate TValue Getter(ref TOwner owner);

    public delegate void Setter(ref TOwner owner, TValue value);

    public Getter Get => field ??= Compile<Getter>(Property.GetMethod!);

    public Setter Set => field ??= Compile<Setter>(Property.SetMethod!, Expression.Parameter(typeof(TValue)));

    public override object? Default => GetBoxed(Activator.CreateInstance<TOwner>()!);

    public override object? GetBoxed(object owner)
    {
        var typed = (TOwner)owner;
        return Get(ref typed);
    }

    private static TAccessor Compile<TAccessor>(MethodInfo accessor, params ParameterExpression[] values)
    {
        var owner = Expression.Parameter(typeof(TOwner).MakeByRefType());
        return Expression.Lambda<TAccessor>(Expression.Call(owner, accessor, values), [owner, .. values]).Compile();
    }
}

internal static class Records
{
    /// <summary>A record with its defaults.</summary>
    public static T Blank<T>() => typeof(T).IsValueType ? Blanks<T>.Struct : Activator.CreateInstance<T>();

    /// <summary>A record's <c>with</c>, for code that does not know its type.</summary>
    public static T Copy<T>(T record) where T : class => (T)MemberwiseClone(record);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern object MemberwiseClone(object record);

    // Copying a blank struct is far cheaper than constructing one through a type parameter.
    private static class Blanks<T>
    {
        public static readonly T Struct = Activator.CreateInstance<T>();
    }
}
