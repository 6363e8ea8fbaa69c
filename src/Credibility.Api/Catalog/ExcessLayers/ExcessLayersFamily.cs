using Credibility.Api.Methods;
using Credibility.ExcessLayers;

namespace Credibility.Api.Catalog.ExcessLayers;

internal static class ExcessLayersFamily
{
    public static Family Subject { get; } = new(
        "Excess layers",
        "Exposure rates, burn costs and lower layers, blended for the least variance.",
        "Clark, Credibility for a Tower of Excess Layers");

    public static Method[] Methods { get; } =
    [
        new Method<MinimumVarianceInput, MinimumVarianceResult>(
            Subject, "minimum-variance/combine", "Minimum variance blend", MinimumVariance.Combine)
        {
            Question = "How do I blend several estimates of one quantity?",
            Use = "Use it to blend any unbiased estimates of one quantity, correlated or not.",
            Formula = "The weights are proportional to the row totals of the inverse covariance matrix.",
            Headlines = ["estimate", "variance"],
            Table = (input, result) => input.Estimates.Zip(result.Weights, (estimate, weight) => new { Row = estimate, Weight = weight }),
            Names =
            [
                new(
                    ["estimates", "covariance", "weights", "recursiveCredibilities"],
                    input => input.Estimates.Select((estimate, i) => estimate.Name ?? $"{i + 1}")),
            ],
            PricedBy = [Price.Estimate],
        },
        new Method<ExcessTowerInput, ExcessTowerResult>(Subject, "excess-tower/price", "Excess tower", ExcessTower.Price)
        {
            Question = "What does each layer of a tower cost?",
            Use = "Use it to price excess of loss layers from an exposure curve and a listing of large claims.",
            Formula = "A layer blends its exposure rate with each burn cost up to it times its relativity, for the least variance.",
            Lead = (_, result) => result.Layers.Select(layer => new Headline(
                $"{(layer.SelectedEstimate is null ? "Expected loss" : "Selected")}, {TowerTables.Name(layer.Limit, layer.Retention)}",
                layer.SelectedEstimate ?? layer.MultiFactor.Estimate)),
            Table = (_, result) => result.Layers,
            Names =
            [
                new(["relativities", "relativityVariances", "recursiveCredibilities", "exposureRates"], input =>
                    ItemNames.Numbered("Layer", input.Layers.Count)),
                new(
                    ["estimators", "weights", "covariance", "inverseCovariance", "inverseTotals"],
                    input => ["Exposure rate", .. ItemNames.Numbered("From layer", input.Layers.Count)]),
                new(["layers"], input => input.Layers.Select((layer, i) =>
                    $"Layer {i + 1}: {TowerTables.Name(layer.Limit, layer.Retention)}")),
            ],
            Illustration = typeof(TowerCharts),
            Illustrated = ["bands", "layers.selectedEstimate"],
        },
    ];
}
