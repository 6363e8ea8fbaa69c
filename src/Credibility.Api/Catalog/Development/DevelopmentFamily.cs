using Credibility.Api.Exhibits;
using Credibility.Api.Methods;
using Credibility.Development;
using Credibility.Formats;

namespace Credibility.Api.Catalog.Development;

internal static class DevelopmentFamily
{
    public static Family Subject { get; } = new(
        "Development",
        "Losses taken to ultimate, with credibility for each factor.",
        "Mack, Distribution-free calculation of the standard error of chain ladder reserve estimates; Gisler and Wüthrich, Credibility for "
            + "the chain ladder reserving method");

    public static Method[] Methods { get; } =
    [
        new Method<DevelopmentInput, DevelopmentResult>(Subject, "development/fit", "Loss development", LossDevelopment.Fit)
        {
            Question = "What will my losses come to at ultimate, and how far can I believe my own factors?",
            Use = "Use it to develop a triangle, or each state's triangle against the book, and to get the factors that a fit needs.",
            Formula = "observed = Σ next / Σ this; Z = τ² / (τ² + σ² / Σ this); factor = Z × observed + (1 − Z) × complement, unless selected; "
                + "ultimate = reported × factor to ultimate.",
            Headlines = ["ultimate", "unreported", "standardError"],
            Assumed = Assumed,
            Table = (_, result) => result.Periods,
            Illustration = typeof(DevelopmentExhibit),
            Illustrated = ["ages", "periods", "input.triangle"],
            Sheets = (input, result) => DevelopmentSheet.Of(input, result),
            Formulas = [.. DevelopmentSheet.Formulas<DevelopmentInput, DevelopmentResult>("", result => result)],
        },
    ];

    public static IEnumerable<string> Assumed(TriangleOptions options, DevelopmentResult result)
    {
        var (triangle, last) = (result.Triangle, result.Ages[^1]);
        string?[] sentences =
        [
            options.Incremental ? "The triangle's losses are increments, and a missing one is 0."
                : "The triangle's losses are totals so far.",
            $"Each observed factor weighs {(options.Latest is { } latest ? $"the latest {latest} periods" : "all periods")} by their losses.",
            last.Factor == 1
                ? $"No tail: losses are final at age {last.Age}."
                : $"After age {last.Age}, losses grow by the tail factor of {Figures.Number(last.Factor)}.",
            triangle.PeriodsLeftOut is [] ? null : $"Periods before the first loss were left out: {Quote.List(triangle.PeriodsLeftOut)}.",
            options.Benchmark?.Any(factor => factor.BetweenVariance is null) == true
                ? $"Where the benchmark has no variance, true factors stray from it by {Figures.Percent(options.BenchmarkSpread)} of its development."
                : null,
            result.ExpectedLossRatio is not null && options.ExpectedLossRatio is null
                ? "The expected loss ratio is Cape Cod's, which takes the triangle's premiums and losses to be at one rate and cost level."
                : null,
            result.StandardError is null ? null : "Mack's error leaves out that of the tail, and any change in claims handling.",
        ];
        return sentences.OfType<string>();
    }
}
