using System.Text.RegularExpressions;

namespace Credibility.Api.Methods;

/// <summary>
/// A formula of a method's workbook. It names figures by their JSON paths, with input. before an input's: {k} is a single figure, {a.b}
/// is the column b of the list a in the formula's own row, and {a.b*} is that whole column.
/// </summary>
/// <param name="Path">The figure or the column that it gives. Of several for one path, the first that applies is taken.</param>
/// <param name="Formula">Its text.</param>
internal partial record LiveCell(string Path, string Formula)
{
    public const string InputPrefix = "input.";

    /// <summary>The paths that it names.</summary>
    public IEnumerable<string> Paths => Reference().Matches(Formula).Select(name => name.Groups[1].Value.TrimEnd('*')).Prepend(Path);

    [GeneratedRegex(@"\{([\w.*]+)\}")]
    public static partial Regex Reference();
}

/// <summary>The same, for the requests and results to which <c>When</c> applies, or else for all.</summary>
internal sealed record LiveCell<TInput, TResult>(string Path, string Formula, Func<TInput, TResult, bool>? When = null)
    : LiveCell(Path, Formula);
