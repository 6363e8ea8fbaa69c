using Credibility.Api.Methods;
using Credibility.Impact;

namespace Credibility.Api.Catalog.Impact;

internal static class ImpactFamily
{
    public const string Formula = "charged = current × (scale × proposed / current, held between 1 − max decrease and 1 + max increase); "
        + "change = charged / current − 1.";

    public static Family Subject { get; } = new(
        "Whole books",
        "Who goes up under new rates, who goes down, and by how much.",
        "Premium arithmetic, checked against CAS Exam 5, Fall 2013, question 9");

    public static Method[] Methods { get; } =
    [
        new Method<ImpactInput, ImpactResult>(Subject, "impact/compare", "Impact of new rates", RateImpact.Compare)
        {
            Question = "I have current and proposed premiums. Who goes up, and who goes down?",
            Use = "Use it before a filing, to see the spread of changes, to cap them, and to test the new rates against actual losses.",
            Formula = Formula,
            Lead = (_, impact) => Lead(impact),
            Table = (input, impact) => input.Risks.Zip(impact.Risks, (given, risk) => new { Given = given, risk.Charged, risk.Change }),
            Illustration = typeof(ImpactExhibit),
        },
    ];

    public static IEnumerable<Headline> Lead(ImpactResult impact) =>
    [
        new("Overall change", impact.Change, Unit.Change),
        new("Risks compared", impact.Count),
        .. impact.LargestInPercent.Take(1).Where(risk => risk.Change > 0)
            .Select(risk => new Headline($"Largest rise: {risk.Risk}", risk.Change, Unit.Change)),
        .. impact.LargestInPercent.TakeLast(1).Where(risk => risk.Change < 0)
            .Select(risk => new Headline($"Largest fall: {risk.Risk}", risk.Change, Unit.Change)),
        .. impact.Capped.Increases + impact.Capped.Decreases is > 0 and var capped
            ? [new("Risks capped", capped)]
            : Array.Empty<Headline>(),
    ];
}
