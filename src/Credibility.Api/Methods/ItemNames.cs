using System.Globalization;

namespace Credibility.Api.Methods;

/// <summary>The names of the items of some list fields, such as the components for a list of estimates.</summary>
internal sealed record ItemNames<TInput>(string[] Fields, Func<TInput, IEnumerable<string>?> Of);

/// <summary>Names for the items of a list that has none of its own.</summary>
internal static class ItemNames
{
    public static IEnumerable<string> Numbered(string name, int count) => Enumerable.Range(1, count).Select(i => $"{name} {i}");

    public static IEnumerable<string> Written(IEnumerable<double> numbers) =>
        numbers.Select(number => number.ToString(CultureInfo.InvariantCulture));
}
