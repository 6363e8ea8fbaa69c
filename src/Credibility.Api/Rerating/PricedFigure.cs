using System.Collections;
using System.Globalization;
using Credibility.Api.Methods;
using Credibility.Formats;

namespace Credibility.Api.Rerating;

/// <summary>The number in a route's result that a risk is priced by: a field at any depth, or an item of one, as estimates[0].</summary>
internal sealed class PricedFigure
{
    private const string Option = "figure";

    private readonly Field[] _path;
    private readonly int? _item;

    public PricedFigure(Method method, string? asked)
    {
        var known = Paths(Field.Of(method.ResultType)).ToDictionary(NameOf, StringComparer.OrdinalIgnoreCase);
        var choices = Choices(method);
        Name = asked ?? (method.PricedBy is [var first, ..] ? first.Figure : null) ?? throw InvalidInputException.At(
            Option, $"`{Option}` is missing, and {method.Route} has no default; the choices are {string.Join(", ", choices)}");
        var steps = Name.Split('[');
        _item = steps is [_, [.. var digits, ']']] && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var item)
            ? item
            : null;
        _path = known.GetValueOrDefault(_item is null ? Name : steps[0]) is { } path && path[^1].IsList == _item is not null
            ? path
            : throw InvalidInputException.At(
                Option, $"`{Option}` '{Quote.Short(Name)}' is no number in a result of {method.Route}; {Quote.Suggest(Name, choices)}");
    }

    public string Name { get; }

    public static string[] Choices(Method method) =>
        [.. Paths(Field.Of(method.ResultType)).Select(path => NameOf(path) + (path[^1].IsList ? "[0]" : ""))];

    /// <summary>Where a volume was priced by default, and the route has a second figure that goes with another kind of volume.</summary>
    public static Warning? Assumed(Method method, string? asked) => asked is null && method.PricedBy is [var taken, var other, ..]
        ? new(
            Code.FigureAssumed,
            $"Each volume was multiplied by the {taken.Figure}, which goes with {taken.Volume}. If the volumes are {other.Volume}, send "
                + $"`{Option}={other.Figure}`; if not, `{Option}={taken.Figure}` says so.",
            Option)
        : null;

    public double Of(Result result)
    {
        object? value = result;
        foreach (var field in _path)
        {
            value = value is null ? null : field.GetBoxed(value);
        }

        value = _item is { } item ? (value as IEnumerable)?.Cast<object>().ElementAtOrDefault(item) : value;
        return value is null
            ? throw new NoAnswerException(Code.NoFigure, $"The result has no {Name} for this risk. Price by another figure.")
            : Convert.ToDouble(value, CultureInfo.InvariantCulture);
    }

    private static string NameOf(Field[] path) => string.Join('.', path.Select(field => field.Name));

    private static IEnumerable<Field[]> Paths(IEnumerable<Field> fields) => fields.SelectMany(field =>
        field.Kind == typeof(double) || field.Kind == typeof(decimal) ? [[field]]
        : Paths(field.IsList ? [] : field.Fields).Select(Field[] (inner) => [field, .. inner]));
}
