using Credibility.Api.Catalog;
using Credibility.Api.Catalog.Split;
using Credibility.Api.Methods;
using Credibility.Fields;
using Credibility.Formats.Json;
using Credibility.GreatestAccuracy;
using Fit = Credibility.Api.Methods.Method<Credibility.GreatestAccuracy.BuhlmannStraubInput,
Credibility.GreatestAccuracy.BuhlmannStraubResult>;

namespace Credibility.Api.Tests;

public class CatalogTests
{
    [Fact]
    public void Each_kind_of_mistyped_path_stops_the_start()
    {
        var method = new Fit(SplitFamily.Subject, "a/b", "A", BuhlmannStraub.Fit)
        {
            Question = "",
            Use = "",
            Formula = "",
            Headlines = ["k", "compliment"],
            Illustration = typeof(SplitFitCharts),
            Illustrated = ["input.observation"],
            Names = [new(["grups"], _ => [])],
            PricedBy = [new("estimate", "")],
            Formulas = [new("groups.estimat", "{k}"), new("k", "{input.observations.wait*}", (_, _) => false)],
            Filing = Filing.For("buhlmann/estimate", (BuhlmannStraubInput _, BuhlmannStraubResult fit) => new { fit.OffBalance }, (_, _) =>
                false),
        };
        var faults = Assert.Throws<InvalidOperationException>(() => CatalogCheck.Require([method])).Message.Split('\n');
        Assert.Equal(
            [
                "no field is at compliment", "no field is at input.observation", "no field is at groups.estimat",
                "no field is at input.observations.wait", "no field is at estimate", "no list is named grups",
                "SplitFitCharts draws another method", "buhlmann/estimate takes no offBalance",
            ],
            faults.Select(fault => fault["a/b: ".Length..]));
    }

    [Fact]
    public void A_set_of_fields_tells_the_33rd_from_the_first_and_refuses_a_65th()
    {
        var any = Field.Of(typeof(BuhlmannInput))[0];
        Field[] fields = [.. Enumerable.Range(0, 65).Select(index => any.AsColumn(index, $"f{index}", new SingleAttribute()))];
        Assert.Equal([fields[32]], FieldSet.Of(fields[..64], field => field.Index == 32).Among(fields[..64]));
        Assert.Throws<InvalidOperationException>(() => FieldSet.Of(fields, _ => true));
    }
}
