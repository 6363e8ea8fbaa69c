using Credibility.Api.Methods;
using Credibility.Development;
using Credibility.Formats.Writing;
using SpreadCheetah;

namespace Credibility.Api.Catalog.Development;

/// <summary>
/// The sheet on which a reviewer works: the triangle, its ratios, which of them count, and the factors. One triangle's are live.
/// </summary>
internal sealed class DevelopmentSheet
{
    private const string Name = "Triangle";
    private const string Observed = "Observed factor";
    private const string Selected = "Selected factor";
    private const string ToUltimate = "Factor to ultimate";
    private const string Factor = "0.0000";
    private const string Unreported = "(1-1/{periods.developmentFactor})";

    private readonly TriangleOptions _options;
    private readonly DevelopmentResult _result;
    private readonly TriangleView _view;
    private readonly int[] _periods;

    private DevelopmentSheet(TriangleOptions options, DevelopmentResult result)
    {
        (_options, _result, _view) = (options, result, new(result));
        _periods = [.. _view.Periods];
    }

    /// <summary>The live cells of a development whose figures have paths that start with <c>prefix</c>.</summary>
    public static IEnumerable<LiveCell<TInput, TResult>> Formulas<TInput, TResult>(string prefix, Func<TResult, DevelopmentResult?> of)
        where TInput : TriangleOptions
    {
        (string Path, string Formula)[] cells =
        [
            ("ages.observed", FromRow(Observed)),
            ("ages.factor", FromRow(Selected)),
            ("ages.toUltimate", FromRow(ToUltimate)),
            ("periods.reported", $"INDEX({Name}!$B:$WZ,ROW(),MATCH({{periods.age}},{{ages.age*}},0))"),
            ("periods.developmentFactor", "INDEX({ages.toUltimate*},MATCH({periods.age},{ages.age*},0))"),
            ("periods.ultimate", "{periods.reported}*{periods.developmentFactor}"),
            ("periods.bornhuetterFerguson", $"{{periods.reported}}+{Unreported}*{{periods.premium}}*{{expectedLossRatio}}"),
            ("periods.benktander", $"{{periods.reported}}+{Unreported}*{{periods.bornhuetterFerguson}}"),
            ("reported", "SUM({periods.reported*})"),
            ("ultimate", "SUM({periods.ultimate*})"),
            ("unreported", "{ultimate}-{reported}"),
            ("bornhuetterFerguson", "SUM({periods.bornhuetterFerguson*})"),
            ("benktander", "SUM({periods.benktander*})"),
            ("expectedLossRatio", "{reported}/SUMPRODUCT({periods.premium*}/{periods.developmentFactor*})"),
        ];
        return
        [
            new(prefix + "expectedLossRatio", "{input.expectedLossRatio}", (input, _) => input.ExpectedLossRatio is not null),
            .. cells.Select(cell => new LiveCell<TInput, TResult>(
                prefix + cell.Path, cell.Formula.Replace("{", "{" + prefix), (_, result) =>
                    of(result) is { } development && IsLive(development))),
        ];
    }

    // The blocks of losses, of ratios and of flags each have a heading, a row for each period and a blank row.
    private int BlockRows => _periods.Length + 2;

    private int FactorsRow => 3 * BlockRows + 2;

    public static IEnumerable<SheetContent> Of(TriangleOptions options, DevelopmentResult result)
    {
        var sheet = new DevelopmentSheet(options, result);
        return !Fits(result) ? [] : [new(Name, [("Losses so far", 30), .. sheet._view.Ages.Select(age => (age, 13))], sheet.Rows())];
    }

    private static bool Fits(DevelopmentResult result) => result.Periods.Count < XlsxWriter.MostRows / 4;

    private static bool IsLive(DevelopmentResult result) => result.Groups is null && Fits(result);

    // An age is in the same row of the list of ages as its column is on this sheet.
    private static string FromRow(string label) => $"VLOOKUP(\"{label}\",{Name}!$A:$WZ,ROW(),FALSE)";

    private static string Cell(int age, int row) => $"{SpreadsheetUtility.GetColumnName(age + 2)}{row}";

    private SheetCell Live(double? value, string format, string? formula) => new(value, format, _result.Groups is null ? formula : null);

    private static SheetCell[] Row(string label, int ages, Func<int, SheetCell> cell) =>
        [new(label), .. Enumerable.Range(0, ages).Select(cell)];

    private IEnumerable<SheetCell[]> Rows()
    {
        var (ages, steps, names) = (_result.Ages, _result.Ages.Count - 1, _view.Steps);
        var money = NumberFormats.Of(Unit.Plain, [.. _result.Periods.Select(period => period.Reported)]);
        IEnumerable<SheetCell[]> Block(string heading, Func<int, int, SheetCell> cell) =>
            [[], Row(heading, steps, age => new(names[age])),
                .. _periods.Select((period, i) => Row(_view.Label(period), steps, age => cell(i, age)))];
        string Column(int age, int block) => $"{Cell(age, block * BlockRows + 2)}:{Cell(age, block * BlockRows + 1 + _periods.Length)}";

        var chosen = _options.Selected?.Select(factor => factor.Age).ToHashSet() ?? [];
        string? Selection(int age) => age == steps || chosen.Contains(ages[age].Age) ? null
            : _options.Benchmark is null ? Cell(age, FactorsRow)
            : $"{Cell(age, FactorsRow + 2)}*{Cell(age, FactorsRow)}+(1-{Cell(age, FactorsRow + 2)})*{Cell(age, FactorsRow + 1)}";
        return
        [
            .. _periods.Select(period => Row(_view.Label(period), ages.Count, age => new(_view.Loss(period, age), money))),
            .. Block("Age-to-age ratios", (i, age) =>
                Live(_view.Pair(_periods[i], age)?.Ratio, Factor, $"{Cell(age + 1, i + 2)}/{Cell(age, i + 2)}")),
            .. Block("Counts (1) or is left out (0)", (i, age) =>
                new(_view.Pair(_periods[i], age) is var (_, isUsed) ? isUsed ? 1 : 0 : null)),
            [],
            Row("Factors: type over a selection", ages.Count, age => new(names[age])),
            Row(Observed, steps, age => Live(
                ages[age].Observed, Factor,
                $"SUMPRODUCT({Column(age, 2)},{Column(age + 1, 0)})/SUMPRODUCT({Column(age, 2)},{Column(age, 0)})")),
            Row("Complement", steps, age => new(ages[age].Complement, Factor)),
            Row("Credibility", steps, age => new(ages[age].Credibility, "0.0%")),
            Row(Selected, ages.Count, age => Live(ages[age].Factor, Factor, Selection(age))),
            Row(ToUltimate, ages.Count, age =>
                Live(ages[age].ToUltimate, Factor, $"PRODUCT({Cell(age, FactorsRow + 3)}:{Cell(steps, FactorsRow + 3)})")),
        ];
    }
}
