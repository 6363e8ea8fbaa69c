using System.Globalization;
using System.Text.RegularExpressions;

namespace Credibility.Api.Rerating;

/// <summary>A call knows a row by its place among those that it was given, and the caller by its place in the whole table.</summary>
internal static partial class RowPath
{
    public static string Renumbered(string path, IReadOnlyList<int> rows) =>
        FirstIndex().Replace(path, index => $"{rows[int.Parse(index.Value, CultureInfo.InvariantCulture)]}");

    [GeneratedRegex(@"(?<=^\w+\[)\d+")]
    private static partial Regex FirstIndex();
}
