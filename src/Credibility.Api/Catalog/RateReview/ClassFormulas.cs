using Credibility.Api.Catalog.LimitedFluctuation;
using Credibility.RateReview;
using Cell = Credibility.Api.Methods.LiveCell<Credibility.RateReview.ClassReviewInput, Credibility.RateReview.ClassReviewResult>;

namespace Credibility.Api.Catalog.RateReview;

/// <summary>The live cells of a class review's workbook. Each class's totals and current factor are values.</summary>
internal static class ClassFormulas
{
    private const string Current = "{groups.size*}*{groups.currentFactor*}";
    private const string Target = $"(1+{{input.overallChange}})*SUMPRODUCT({Current})";
    private const string Ratios = "{groups.selectedFactor*}/{groups.currentFactor*}";

    public static Cell[] All =>
    [
        new("fullCredibilityVolume", "{input.fullCredibilityVolume}", (input, _) => input.FullCredibilityVolume is not null),
        new("groups.credibility", ClassicalFormulas.SquareRootRule("{groups.volume}")),
        new("groups.observed", "{groups.loss}/{groups.size}/(SUM({groups.loss*})/SUM({groups.size*}))"),
        new("groups.complement", Normalised("complementFactor"), (_, result) => result.Groups[0].ComplementFactor is not null),
        new("groups.complement", Normalised("currentFactor")),
        new("groups.estimate", "{groups.credibility}*{groups.observed}+(1-{groups.credibility})*{groups.complement}"),
        new("groups.indicatedFactor", $"{{groups.estimate}}/{OfBase("estimate")}*{OfBase("currentFactor")}"),
        new(
            "groups.selectedFactor",
            "IF(ISBLANK({groups.selection}),{groups.indicatedFactor},{groups.selection})",
            (_, result) => result.Groups.Any(group => group.Selection is not null)),
        new("groups.selectedFactor", "{groups.indicatedFactor}"),
        .. Capping(capsRises: false, capsFalls: false),
        .. Capping(capsRises: true, capsFalls: false),
        .. Capping(capsRises: false, capsFalls: true),
        .. Capping(capsRises: true, capsFalls: true),
        new("groups.uncappedChange", "{scale}*{groups.selectedFactor}/{groups.currentFactor}-1"),
        new("baseRateChange", OfBase("change")),
        new("groups.proposedFactor", "{groups.currentFactor}*(1+{groups.change})/(1+{baseRateChange})"),
        new("groups.proposedPremium", "{groups.premium}*(1+{groups.change})"),
    ];

    private static string Normalised(string factor) =>
        $"{{groups.{factor}}}/(SUMPRODUCT({{groups.size*}},{{groups.{factor}*}})/SUM({{groups.size*}}))";

    // MATCH would take a label with a star for a pattern, and A for a.
    private static string OfBase(string column) => $"SUMPRODUCT(EXACT({{groups.group*}},{{baseGroup}})*{{groups.{column}*}})";

    // The book's premium never falls as the scale rises. So a cap holds a class if, at the scale where the class just meets that cap, the
    // book has yet to reach its target. The scale then follows from the classes that are free, without a search.
    private static IEnumerable<Cell> Capping(bool capsRises, bool capsFalls)
    {
        var (high, low) = ("(1+{input.maxIncrease})", "(1-{input.maxDecrease})");
        string Only(bool applies, string text) => applies ? text : "";
        string BookAt(string cap)
        {
            var moved = $"{cap}*{{groups.currentFactor}}/{{groups.selectedFactor}}*{Ratios}";
            return $"SUMPRODUCT({Current},{moved}{Only(capsRises, $"-({moved}>{high})*({moved}-{high})")}"
                + $"{Only(capsFalls, $"+({moved}<{low})*({low}-{moved})")})/({Target})";
        }

        string Held(int side, string cap) => $"-{cap}*SUMPRODUCT(({{groups.capped*}}={side})*{Current})";
        var free = "SUMPRODUCT(({groups.capped*}=0)*{groups.size*}*{groups.selectedFactor*})";
        (string Path, string Formula)[] cells =
        [
            ("groups.capped", $"0{Only(capsRises, $"+({BookAt(high)}<1-1E-12)")}{Only(capsFalls, $"-({BookAt(low)}>1+1E-12)")}"),
            ("scale", $"({Target}{Only(capsRises, Held(1, high))}{Only(capsFalls, Held(-1, low))})/{free}"),
            ("groups.change",
                $"MAX(MIN({{groups.uncappedChange}}{Only(capsRises, ",{input.maxIncrease}")}){Only(capsFalls, ",-{input.maxDecrease}")})"),
        ];
        bool Applies(ClassReviewInput input, ClassReviewResult result) =>
            (input.MaxIncrease.HasValue, input.MaxDecrease.HasValue) == (capsRises, capsFalls)
                && result.Groups.Any(group => group.Capped == 0);
        return cells.Select(cell => new Cell(cell.Path, cell.Formula, Applies));
    }
}
