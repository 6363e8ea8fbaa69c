namespace Credibility.Api.Requests;

internal static class Queries
{
    /// <summary>Null if the option is not there.</summary>
    public static string? Single(this IQueryCollection query, string key) => query[key] switch
    {
        [] => null,
        [var only] => only,
        _ => throw new InvalidInputException(key, $"the query option '{key}' is given twice; send it once"),
    };

    public static (string Key, string[] Values)[] Except(this IQueryCollection query, string[] keys) => query.Count == 0
        ? []
        : [.. query.Where(option => !keys.Contains(option.Key, StringComparer.OrdinalIgnoreCase))
            .Select(option => (option.Key, option.Value.OfType<string>().ToArray()))];
}
