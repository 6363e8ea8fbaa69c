using Credibility.Api.Catalog.Impact;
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
        var tables = input.Book!.Tables.Select(each => each.Table == table ? ((FileRows)each).With(rows) : each);
        return input with { Book = input.Book with { Tables = [.. tables] } };
    }
}
