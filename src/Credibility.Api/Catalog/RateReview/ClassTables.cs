using Credibility.Api.Exhibits;
using Credibility.Api.Exhibits.Charts;
using Credibility.RateReview;

using static Credibility.Api.Exhibits.Worksheet;

namespace Credibility.Api.Catalog.RateReview;

/// <summary>The tables of a class review's exhibit: the factors to file, and the experience behind them.</summary>
internal sealed class ClassTables(ClassReviewInput input, ClassReviewResult result, int mostRows)
{
    private readonly ReviewedClass[] _shown = [.. result.Groups.Take(mostRows).OrderBy(group => group.Group, LabelOrder.Natural)];

    private string[] Rows => [.. _shown.Select(group => group.Group == result.BaseGroup ? $"{group.Group} (base)" : group.Group), "All"];

    public IEnumerable<Table> Proposal()
    {
        var hasSelections = result.Groups.Any(group => group.Selection is not null);
        string?[] caps =
        [
            input.MaxDecrease is { } fall ? $"at least {Changes([-fall])[0]}" : null,
            input.MaxIncrease is { } rise ? $"at most {Changes([rise])[0]}" : null,
        ];
        var limits = string.Join(" and ", caps.OfType<string>());
        var balance =
            $"{Factors([result.Scale])[0]} × {{Selected}} / {{Current}} − 1, where the first figure is the one that gives the book its "
            + $"overall change, weighing each class by its size × {{Current}}";
        return WithNotes(Of(
            "The factors",
            "Class",
            Rows,
            endsInTotal: true,
            new("Current", Factor(group => group.CurrentFactor)),
            new("Indicated", Factor(group => group.IndicatedFactor), "From the experience, below"),
            new(
                "Selected",
                [.. Factor(group => group.SelectedFactor).Select((text, i) => _shown[i].Selection is null ? text : $"{text}*")],
                $"= {{Indicated}}{(hasSelections ? ", unless * marks it as chosen by judgement" : "")}"),
            new("Proposed", Factor(group => group.ProposedFactor),
                $"= {{Current}} × (1 + {{Change}}) / {Factors([1 + result.BaseRateChange])[0]}, the new base rate over the old"),
            new("Before caps", limits == "" ? [] : Changes(_shown.Select(group => (double?)group.UncappedChange)), $"= {balance}"),
            new("Change", Changes([.. _shown.Select(group => group.Change), input.OverallChange]), limits == "" ? $"= {balance}"
                : $"= {{Before caps}}, but {limits}"),
            new("Cap that binds", [.. _shown.Select(group => group.Capped switch { > 0 => "on rises", < 0 => "on falls", _ => "" })])));
    }

    public IEnumerable<Table> Indication()
    {
        var (first, ofBase) = (result.Groups[0], result.Groups.First(group => group.Group == result.BaseGroup));
        var size = first.Premium is null ? "Exposure" : "Premium at base level";
        var outside = first.ComplementFactor is null ? "Current factor" : "Outside factor";
        var meanFactor = result.Groups.Sum(group =>
            group.Size * (group.ComplementFactor ?? group.CurrentFactor)) / result.Groups.Sum(group => group.Size);
        return WithNotes(Of(
            "The experience",
            "Class",
            Rows,
            endsInTotal: true,
            new("Premium", first.Premium is null ? [] : Total(group => group.Premium!.Value)),
            new("Current factor", Factor(group => group.CurrentFactor)),
            new(size, Total(group => group.Size), first.Premium is null ? "The class's size"
                : "= {Premium} / {Current factor}, the class's size"),
            new("Losses", Total(group => group.Loss)),
            new("Observed", Factor(group => group.Observed), $"= {{Losses}} / {{{size}}}, over the same for all"),
            new("Outside factor", Factor(group => group.ComplementFactor)),
            new("Complement", Factor(group => group.Complement), $"= {{{outside}}} / {Factors([meanFactor])[0]}, its mean by {{{size}}}"),
            new("Volume", Total(group => group.Volume)),
            new(
                "Credibility",
                Percents(_shown.Select(group => (double?)group.Credibility)),
                $"= √({{Volume}} / {Figures.Number(result.FullCredibilityVolume)}), at most 100%"),
            new("Estimate", Factor(group => group.Estimate), "= {Credibility} × {Observed} + (1 − {Credibility}) × {Complement}"),
            new(
                "Indicated",
                Factor(group => group.IndicatedFactor),
                $"= {{Estimate}} × {Factors([ofBase.CurrentFactor])[0]} / {Factors([ofBase.Estimate])[0]}, so that the base keeps its factor")));
    }

    private string[] Factor(Func<ReviewedClass, double?> factor) => Factors(_shown.Select(factor));

    private string[] Total(Func<ReviewedClass, double> amount) => Amounts([.. _shown.Select(amount), result.Groups.Sum(amount)]);

    private IEnumerable<Table> WithNotes(IEnumerable<Table> tables) =>
        tables.Select(table => table with { Note = Table.LeftOut(mostRows, result.Groups.Count, "classes") });
}
