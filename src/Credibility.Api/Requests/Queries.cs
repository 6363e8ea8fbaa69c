namespace Credibility.Api.Requests;

internal static class Queries
{
    /// <summary>Null if the option is not there.</summary>
    public static string? Single(this IQueryCollection query, string key) => query[key] switch
    {
        [] => null,
        [var only] => only,
        _ => throw InvalidInputException.At(key, $"the query option '{key}' is given twice; send it once"),
    };

    public static IReadOnlyList<(string Key, string[] Values)> Except(this IQueryCollection query, string[] keys)
    {
        List<(string Key, string[] Values)> others = [];
        foreach (var (key, values) in query)
        {
            if (!keys.Contains(key, StringComparer.OrdinalIgnoreCase))
            {
                others.Add((key, [.. values.OfType<string>()]));
            }
        }

        return others;
    }
}
