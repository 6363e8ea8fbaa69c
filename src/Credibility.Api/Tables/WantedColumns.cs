using Credibility.Api.Reading;

namespace Credibility.Api.Tables;

/// <summary>The column names that each field answers to.</summary>
internal static class WantedColumns
{
    public static IEnumerable<string> ColumnNames(this TableRequest request) => request.Row.Fields.SelectMany(request.ColumnNames);

    /// <summary>A list field needs all of these names. A plain field takes the first that the file has.</summary>
    public static IReadOnlyList<string> ColumnNames(this TableRequest request, Field field)
    {
        if (request.Options.Mapping(field) is { } mapped)
        {
            return request.Options.IsShared(field) ? [.. mapped, field.Name] : mapped;
        }

        // Mapping one of two alternatives settles the choice between them.
        var alternative = field.Name switch { "value" => "loss", "loss" => "value", "counts" => "values", _ => "" };
        return field.Name switch
        {
            _ when request.Options.Mapping(request.Row.Find(alternative)) is { Length: > 0 } => [],
            "values" => [],
            "value" => ["value", "ratio"],
            _ => field.Shape.Item is null ? [field.Name] : request.Names(field.Name) ?? [],
        };
    }
}
