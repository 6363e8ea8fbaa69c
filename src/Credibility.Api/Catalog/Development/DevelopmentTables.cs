using Credibility.Api.Exhibits;
using Credibility.Development;
using static Credibility.Api.Exhibits.Worksheet;

namespace Credibility.Api.Catalog.Development;

/// <summary>The tables of a filing's development exhibit.</summary>
internal sealed class DevelopmentTables(TriangleOptions options, DevelopmentResult result, int mostRows)
{
    private const int AgesAcross = 10;

    private readonly TriangleView _view = new(result);

    private string Whose => result.Groups is null ? "" : ", all groups together";

    // The latest periods are those that still develop.
    private int[] Periods => field ??= [.. _view.Periods.TakeLast(mostRows)];

    private string? Earlier =>
        result.Periods.Count > mostRows ? $"{Figures.Count(result.Periods.Count - mostRows)} earlier periods are left out." : null;

    public IEnumerable<Table> All => [.. Losses(), .. Ratios(), .. Factors(), .. Years(), .. Groups()];

    // A long triangle goes on in further tables.
    private static IEnumerable<Table> Across(string caption, string corner, string[] headings, (string Name, string[] Cells)[] rows) =>
        Enumerable.Range(0, headings.Length).Chunk(AgesAcross).Select(ages => new Table(
            ages[0] == 0 ? caption : $"{caption}, continued",
            [corner, .. ages.Select(age => headings[age])],
            [.. rows.Select(row => (string[])[row.Name, .. ages.Select(age => row.Cells[age])]).Where(row =>
                row.Skip(1).Any(cell => cell != ""))]))
            .Where(table => table.Rows.Count > 0);

    private IEnumerable<Table> Losses()
    {
        double?[] losses = [.. Periods.SelectMany(period => _view.Ages.Select((_, age) => _view.Loss(period, age)))];
        var cells = Amounts(losses).Select((text, i) => losses[i] is null ? "" : text).Chunk(result.Ages.Count);
        return Across($"Losses so far, by age{Whose}", "Period", _view.Ages, [.. Periods.Select(_view.Label).Zip(cells)])
            .Select(table => table with { Note = Earlier });
    }

    private IEnumerable<Table> Ratios()
    {
        string Cell(int period, int age) => _view.Pair(period, age) is not var (ratio, isUsed) ? ""
            : isUsed ? Worksheet.Factors([ratio])[0]
            : $"[{Worksheet.Factors([ratio])[0]}]";
        var steps = _view.Steps[..^1];
        return Across($"Age-to-age ratios{Whose}", "Period", steps,
            [.. Periods.Select(period => (_view.Label(period), steps.Select((_, age) => Cell(period, age)).ToArray()))])
            .Select(table => table with
            {
                Workings = ["Each is the loss at the later age over that at the earlier."],
                Note = table.Rows.Any(row => row.Skip(1).Any(cell => cell.StartsWith('[')))
                    ? "A ratio in brackets is left out of the observed factor." : null,
            });
    }

    private IEnumerable<Table> Factors()
    {
        var ages = result.Ages;
        var chosen = options.Selected?.Select(factor => factor.Age).ToHashSet() ?? [];
        var selected = Worksheet.Factors(ages.Select(age => (double?)age.Factor)).Select((text, i) =>
            chosen.Contains(ages[i].Age) ? $"{text}*" : text);
        (string Name, string[] Cells)[] rows =
        [
            ("Observed", Worksheet.Factors(ages.Select(age => age.Observed))),
            ("Variance σ²", Amounts(ages.Select(age => age.Variance))),
            ("Between variance τ²", Amounts(ages.Select(age => age.BetweenVariance))),
            ("Complement", Worksheet.Factors(ages.Select(age => age.Complement))),
            ("Credibility", Percents(ages.Select(age => age.Credibility))),
            ("Selected", [.. selected]),
            ("To ultimate", Worksheet.Factors(ages.Select(age => (double?)age.ToUltimate))),
        ];
        var rule = options.Benchmark is null ? "observed"
            : "credibility × observed + (1 − credibility) × complement, which is the benchmark";
        return Across("Factors", "", _view.Steps, [.. rows.Where(row => row.Cells.Any(cell => cell != Figures.None))]).Select(table =>
            table with
            {
                EndsInTotal = true,
                Workings =
            [
                "Observed = the later losses of the ratios that count, over their earlier losses.",
                $"Selected = {rule}{(chosen.Count > 0 ? ", unless * marks it as chosen by judgement" : "")}. The last is the tail.",
                "To ultimate = selected × the next age's factor to ultimate.",
            ],
            });
    }

    private IEnumerable<Table> Years()
    {
        DevelopedPeriod[] periods = [.. result.Periods.TakeLast(mostRows)];
        string[] Column(Func<DevelopedPeriod, double?> figure, double? total) => Amounts(periods.Select(figure).Append(total));
        var expected = Percents([result.ExpectedLossRatio])[0];
        var capeCod = options.ExpectedLossRatio is null
            ? $", where {expected} is Cape Cod's Σ{{Reported}} / Σ({{Premium}} / {{To ultimate}})" : "";
        return Of(
            $"Each period by each method{Whose}",
            "Period",
            [.. periods.Select(period => period.Period), "Total"],
            endsInTotal: true,
            new("Age", [.. periods.Select(period => $"{period.Age}")]),
            new("Reported", Column(period => period.Reported, result.Reported)),
            new("To ultimate", Worksheet.Factors(periods.Select(period => (double?)period.DevelopmentFactor))),
            new("Chain ladder", Column(period => period.Ultimate, result.Ultimate), "= {Reported} × {To ultimate}"),
            new("Unreported", Column(period => period.Ultimate - period.Reported, result.Unreported), "= {Chain ladder} − {Reported}"),
            new("Standard error", Column(period => period.StandardError, result.StandardError),
                "Mack's. The total's allows for the factors that the periods share"),
            new("Premium", Column(period => period.Premium, result.Triangle.HasPremium ? result.Periods.Sum(period => period.Premium)
                : null)),
            new(
                "Bornhuetter-Ferguson",
                Column(period => period.BornhuetterFerguson, result.BornhuetterFerguson),
                $"= {{Reported}} + (1 − 1/{{To ultimate}}) × {{Premium}} × {expected}{capeCod}"),
            new("Benktander", Column(period => period.Benktander, result.Benktander),
                "= {Reported} + (1 − 1/{To ultimate}) × {Bornhuetter-Ferguson}"))
            .Select(table => table with { Note = Earlier });
    }

    private IEnumerable<Table> Groups()
    {
        GroupDevelopment[] groups = [.. result.Groups?.Take(mostRows) ?? []];
        return groups is [] ? [] : Of(
            "Each group, by its own factors blended with the book's",
            "Group",
            [.. groups.Select(group => group.Group)],
            endsInTotal: false,
            new("Reported", Amounts(groups.Select(group => (double?)group.Reported))),
            new("First observed", Worksheet.Factors(groups.Select(group => group.Ages[0].Observed)), $"Its own factor at {_view.Steps[0]}"),
            new("Credibility", Percents(groups.Select(group => group.Ages[0].Credibility))),
            new(
                "First factor",
                Worksheet.Factors(groups.Select(group => (double?)group.Ages[0].Factor)),
                $"= {{Credibility}} × {{First observed}} + (1 − {{Credibility}}) × {Worksheet.Factors([result.Ages[0].Factor])[0]}, the book's. Later ages are blended alike"),
            new("Chain ladder", Amounts(groups.Select(group => (double?)group.Ultimate))),
            new("Bornhuetter-Ferguson", Amounts(groups.Select(group => group.BornhuetterFerguson))),
            new("Benktander", Amounts(groups.Select(group => group.Benktander))))
            .Select(table => table with { Note = Table.LeftOut(mostRows, result.Groups!.Count) });
    }
}
