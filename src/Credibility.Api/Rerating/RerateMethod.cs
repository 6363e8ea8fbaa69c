using Credibility.Api.Catalog.Impact;
using Credibility.Api.Exhibits;
using Credibility.Api.Methods;
using Credibility.Columns;

namespace Credibility.Api.Rerating;

/// <summary>Declares the route, for its CSV, exhibit and workbook. It is not in the catalog, since no batch or book can name it.</summary>
internal static class RerateMethod
{
    public static Method Declared { get; } = new Method<RerateInput, RerateResult>(
        ImpactFamily.Subject, "rate-books/rerate", "A whole book, rerated", Rerate.Run)
    {
        Question = "What would a rate book charge each risk of my book, and who would go up or down?",
        Use = "Use it to try a rate book on all the risks of some files, beside the current edition or their current premiums.",
        Formula = $"premium = figure × volume, which is the proposed premium; {ImpactFamily.Formula}",
        Lead = (_, result) => Lead(result),
        Assumed = (input, result) => Assumed(input.Portfolio!, result),
        Table = (_, result) => result.Risks.Select(risk => new { Row = risk }),
        Illustration = typeof(RerateExhibit),
        Illustrated = ["impact.risks"],
        WithRows = (input, table, rows) => WithRows((RerateInput)input, table, (ColumnTable)rows),
    };

    private static IEnumerable<Headline> Lead(RerateResult result) =>
    [
        .. result.Impact is { } impact ? ImpactFamily.Lead(impact) : WithoutImpact(result),
        .. result.Risks.Count - result.Rated is > 0 and var refused ? [new("Risks not rated", refused)] : Array.Empty<Headline>(),
    ];

    private static IEnumerable<string> Assumed(Portfolio portfolio, RerateResult result)
    {
        var volume = portfolio.Schema.Method.PricedBy.FirstOrDefault(price => price.Figure == result.Figure)?.Volume;
        yield return result.HasVolumes
            ? $"Each premium is the risk's {result.Figure} times its volume{(volume is null ? "" : $", which is taken to be {volume}")}."
            : $"No risk has a volume, so each premium is its {result.Figure} alone, and every risk counts alike.";
        if (portfolio.Current is not null)
        {
            yield return $"The current premiums are by {Named(portfolio.Current)}, and the proposed ones by {Named(portfolio.Edition)}.";
            yield return "Both editions priced the same experience, so the change is that of the plan alone. It leaves out what the new "
                + "year's experience does to each renewal. To see that, send the expiring premiums as the current ones.";
        }

        foreach (var sentence in Assumptions.In(portfolio.Edition.Request.Input, portfolio.GivenFields)
            .Concat(portfolio.RouteTables.SelectMany(rows => Assumptions.InTable(rows.Columns))))
        {
            yield return sentence;
        }
    }

    private static string Named(Edition edition) => $"the rate book {edition.Stamp.Name}, effective {edition.Stamp.Effective:O}";

    // Without volumes the premiums are only figures, and their sum means nothing.
    private static IEnumerable<Headline> WithoutImpact(RerateResult result) =>
    [
        new("Risks rated", result.Rated),
        new("Premium", result.HasVolumes ? result.Premium : null),
        .. result.Rated == 0 ? [] : Headline.Range(
            result.Figure, result.Risks.Where(risk => risk.Problem is null).Select(risk => (risk.Risk, risk.Figure!.Value))),
    ];

    private static RerateInput WithRows(RerateInput input, Field table, ColumnTable rows)
    {
        var tables = input.Portfolio!.Tables.Select(each => each.Table == table ? each with { Columns = rows } : each);
        return input with { Portfolio = input.Portfolio with { Tables = [.. tables] } };
    }
}
