using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

public class ReviewFileTests
{
    private const string OnLevel = "rate-review/on-level?periods=2023,2024,2025";

    [Theory]
    [InlineData("Effective,Change\n2023-07-01,5%\n2024-03-15,(2.5%)\n")]
    [InlineData("Effective,Change\n7/1/2023,+5.0%\n3/15/2024,-2.5%\n")]
    [InlineData("Effective;Change\n15.03.2024;-2,5 %\n01.07.2023;5,0 %\n")]
    public async Task Rate_changes_are_read_as_people_write_them(string file)
    {
        var json = await Client.Post(
            OnLevel, """{"rateChanges": [{"effective": "2023-07-01", "change": 0.05}, {"effective": "2024-03-15", "change": -0.025}]}""");
        var read = await Client.Post(OnLevel, file, Calls.Csv);
        Assert.Equal(json.Figures, read.Figures);
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public async Task A_change_of_minus_100_percent_is_refused_at_its_row() => Assert.Contains(
        "row 3", (await Client.Post(OnLevel, "Effective,Change\n2023-07-01,5%\n2024-03-15,(100%)\n", Calls.Csv)).Refusal(400),
        StringComparison.OrdinalIgnoreCase);

    [Fact]
    public async Task A_reviews_years_level_a_fit_unchanged()
    {
        var years = await Client.Post("rate-review/overall?format=csv", Example("rate-review/overall"));
        var factors = (await Client.Post("rate-review/overall", Example("rate-review/overall"))).Result["history"].AsArray();
        var rows = factors.SelectMany((year, i) =>
            new[] { $"A,{year["period"]},{50 + i},100\n", $"B,{year["period"]},{90 - 2 * i},100\n" });
        var fit = await Client.Post(
            "buhlmann-straub/fit",
            Calls.Form(("observations", "group,period,loss,weight\n" + string.Concat(rows)), ("periodFactors", years.Text)));

        // Cape Cod: trended losses over the on-level weight that has been used up.
        var weight = factors.Sum(year => 100 * (double)year["onLevelFactor"] / (double)year["developmentFactor"]);
        var loss = factors.Select((year, i) => (50 + i) * (double)year["trendFactor"]).Sum();
        Assert.Equal(loss / weight, (double)fit.Result["groups"][0]["observed"], 10);
    }
}
