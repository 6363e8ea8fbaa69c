using Credibility.Api.Exhibits;
using Credibility.Api.Methods;
using Credibility.Formats.Json;

namespace Credibility.Api.Catalog;

/// <summary>Checks the paths in a method's declaration at the start. A mistyped one would otherwise just leave its figure out.</summary>
internal static class CatalogCheck
{
    public static void Require(IEnumerable<Method> methods)
    {
        if (methods.SelectMany(Faults, (method, fault) => $"{method.Route}: {fault}").ToArray() is [_, ..] faults)
        {
            throw new InvalidOperationException(string.Join("\n", faults));
        }
    }

    public static IEnumerable<string> Faults(Method method)
    {
        FieldSet.RequireRoom(method.Fields);
        var result = Field.Of(method.ResultType);
        Field? At(string path) => path.StartsWith(LiveCell.InputPrefix, StringComparison.Ordinal)
            ? method.Fields.At(path[LiveCell.InputPrefix.Length..])
            : result.At(path);

        string?[] paths =
        [
            .. method.Headlines,
            .. method.Illustrated,
            .. method.LiveCells.SelectMany(cell => cell.Paths),
            .. method.PricedBy.Select(price => price.Figure),
            method.LeadColumn,
            method.RatingDate is null ? null : LiveCell.InputPrefix + method.RatingDate,
        ];
        var lists = Within([.. method.Fields, .. result]).Where(field => field.IsList || field.IsMap).Select(field => field.Name);
        var illustration = typeof(Illustration<,>).MakeGenericType(method.InputType, method.ResultType);
        return
        [
            .. paths.OfType<string>().Where(path => At(path) is null).Distinct().Select(path => $"no field is at {path}"),
            .. method.NamedLists.Except(lists).Select(name => $"no list is named {name}"),
            .. method.Illustration?.IsSubclassOf(illustration) == false ? [$"{method.Illustration.Name} draws another method"] : None,
            .. Assumptions.Faults(method.InputType),
            .. method.Filing is { } filing ? FilingFaults(filing) : None,
        ];
    }

    private static string[] None => [];

    private static IEnumerable<Field> Within(IEnumerable<Field> fields) => fields.SelectMany(field => Within(field.Fields).Prepend(field));

    private static IEnumerable<string> FilingFaults(Filing filing) => AllMethods.TryFind(filing.Route) is { } call
        ? Strays(Field.Of(filing.RequestType), call.Fields).Select(name => $"{filing.Route} takes no {name}")
        : [$"there is no route {filing.Route}"];

    private static IEnumerable<string> Strays(IEnumerable<Field> filed, IReadOnlyList<Field> taken) =>
        filed.SelectMany(field => taken.At(field.Name) is { } known ? Strays(field.Fields, known.Fields) : [field.Name]);
}
