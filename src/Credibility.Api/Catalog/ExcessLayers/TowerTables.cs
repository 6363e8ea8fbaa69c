using Credibility.Api.Exhibits;
using Credibility.ExcessLayers;

namespace Credibility.Api.Catalog.ExcessLayers;

/// <summary>A tower's summary, and what its policy limits do to it.</summary>
internal sealed class TowerTables(ExcessTowerInput input, ExcessTowerResult result, int mostRows)
{
    public static string Name(double limit, double retention) => $"{Figures.Number(limit)} xs {Figures.Number(retention)}";

    public static string Name(PricedLayer layer) => Name(layer.Limit, layer.Retention);

    public Table Prices()
    {
        Worked Column(string heading, Func<PricedLayer, double?> figure) => new(heading, Worksheet.Amounts(result.Layers.Select(figure)));
        Worked[] columns =
        [
            Column("Exposure rate", layer => layer.ExposureRate.Estimate),
            Column("Burn cost", layer => layer.BurnCost.Estimate),
            Column("Two-factor blend", layer => layer.TwoFactor.Estimate),
            Column("Multi-factor blend", layer => layer.MultiFactor.Estimate),
            Column("Its standard deviation", layer => Math.Sqrt(layer.MultiFactor.Variance)),
            new("Selected Z", Worksheet.Percents(input.Layers.Select(layer => layer.SelectedCredibility))),
            Column("Selected", layer => layer.SelectedEstimate) with
            {
                How = "= {Selected Z} × {Burn cost} + (1 − {Selected Z}) × {Exposure rate} × the layer below's {Selected} / {Exposure rate}, if there is one",
            },
        ];
        return Worksheet.Of("Expected loss by layer", "Layer", [.. result.Layers.Select(Name)], endsInTotal: false, columns).Single() with
        {
            Note = result.ClaimsHeld is { } held
                ? $"Policy limits held {Figures.Count(held)} of the {Figures.Count(input.Claims.Count)} claims after trend, "
                    + $"and took {Figures.Number(Math.Round(result.AmountHeld ?? 0))} off them."
                : null,
        };
    }

    public IEnumerable<Table> Limits()
    {
        if (result.Bands is not { } bands)
        {
            return [];
        }

        PricedBand[] shown = [.. bands.Take(mostRows)];
        IEnumerable<double?> WithTotal(Func<PricedBand, double?> figure) =>
            [.. shown.Select(figure), figure(bands[0]) is null ? null : bands.Sum(figure)];
        var expected = $"{Figures.Number(result.ExpectedClaims!.Value)} expected claims";
        Worked[] columns =
        [
            new("Premium", Worksheet.Amounts(WithTotal(band => band.Premium))),
            new("Mean claim", Worksheet.Amounts(shown.Select(band => band.LimitedSeverity)), "The curve's, from 0 up to the limit"),
            new(
                "Share of claims",
                Worksheet.Percents(WithTotal(band => band.Share)),
                bands[0].Premium is null ? "Of those above the threshold"
                    : "In proportion to {Premium} / {Mean claim}, for limits above the threshold"),
            .. result.Layers.Select((layer, i) => new Worked(
                Name(layer),
                Worksheet.Amounts(WithTotal(band => band.ExposureRates[i])),
                i > 0 ? null : $"And each layer after it: {expected} × {{Share of claims}} × the layer's mean part of a claim that is cut to the limit")),
        ];
        return Worksheet.Of(
                "Each band's part of each layer's exposure rate", "Policy limit",
                [.. shown.Select(band => Figures.Number(band.Limit)), "Total"],
                endsInTotal: true, columns)
            .Select(table => table with { Note = Table.LeftOut(shown.Length, bands.Count, "bands") });
    }
}
