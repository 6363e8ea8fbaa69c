using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

public class LimitFileTests
{
    private const string Tower = "excess-tower/price?threshold=100000&severity.family=lomax&severity.scale=16000&severity.alpha=1.25"
        + "&severityParameterVariance=0.01&expectedLossRatio=0.6&expectedClaimsCv=0.25&prospectiveVolume=9000000";

    private const string Profile = "limit,premium\n500000,2000000\n1000000,3500000\n2500000,1000000\n1e300,400000\n";
    private const string Claims = "period,amount,policyLimit\n2025,450000,500000\n2025,700000,1000000\n2025,1900000,1e300\n";
    private const string Layers = "retention,limit\n250000,750000\n1000000,4000000\n";

    [Theory]
    [InlineData("Limit,Premium\n\"$500,000\",2000000\n\"$1,000,000\",3500000\n\"$2,500,000\",1000000\nUnlimited,400000\n", Claims, Layers)]
    [InlineData("Limits profile\n\nLimit,Premium\n500k,2000000\n1M,3500000\n$2.5m,1000000\nunlimited,400000\nTotal,6900000\n", Claims,
        Layers)]
    [InlineData("Limit;Premium\nUnlimited;400000\n500 K;2000000\n1 Mio;1500000\n1mm;2000000\n2,5 million;1000000\n", Claims, Layers)]
    [InlineData(Profile, "Period,Amount,Policy limit\n2025,450000,500K\n2025,700000,$1M\n2025,1900000,Unlimited\n", Layers)]
    [InlineData(Profile, Claims, "Retention,Limit\n250k,750k\n1M,$4M\n")]
    public async Task Limits_are_read_as_people_write_them(string profile, string claims, string layers)
    {
        var (plain, written) = (await Price(Profile, Claims, Layers), await Price(profile, claims, layers));
        Assert.Equal(plain.Figures, written.Figures);
        Assert.Equal(plain.Warnings, written.Warnings.Except(["total-rows-skipped"]));
    }

    [Fact]
    public async Task A_layers_terms_may_be_written_so_in_JSON()
    {
        const string Route = "excess-tower/price";
        var written = Example(Route).With("$.layers[0].retention", "\"500k\"").With("$.layers[1].limit", "\"$1,000,000\"");
        Assert.Equal((await Client.Post(Route, Example(Route))).Text, (await Client.Post(Route, written)).Text);
        (await Client.Post(Route, Example(Route).With("$.layers[1].limit", "\"1M/2M\""))).Refusal(400, "layers[1].limit");
    }

    [Theory]
    [InlineData("100/300,2000000")]
    [InlineData("500k,2M")]
    public async Task A_split_limit_is_refused_and_so_is_a_scale_on_any_other_amount(string row) =>
        Assert.Contains("ow 6", (await Price($"{Profile}{row}\n", Claims, Layers)).Refusal(400));

    [Fact]
    public async Task A_profile_has_a_most_bands() => Assert.Contains(
        "Limits:Bands", (await Price(Profile + string.Concat(Enumerable.Range(1, 10_000).Select(i => $"{i}000,{i}\n")), Claims, Layers))
            .Text);

    [Fact]
    public async Task The_exhibit_leads_with_the_selected_prices_and_shows_what_the_limits_do()
    {
        const string Selected = "retention,limit,selectedCredibility\n250k,750k,60%\n1M,4M,20%\n";
        var price = (double)(await Price(Profile, Claims, Selected)).Result["layers"][1]["selectedEstimate"];
        var page = (await Price(Profile, Claims, Selected, "&format=html")).Text;
        Assert.Contains($"Selected, 4,000,000 xs 1,000,000</span> <strong>{price:N0}<", page);
        Assert.All([">Unlimited<", "held 1 of the 3 claims", " million<"], text => Assert.Contains(text, page));
        Assert.DoesNotMatch("E&#x2B;(0[1-9]|[1-9])", page);
    }

    private static Task<Reply> Price(string profile, string claims, string layers, string options = "") => Client.Post(
        Tower + options,
        Calls.Form(("history", "period,volume,trendFactor\n2025,8000000,1.2\n"), ("claims", claims), ("limitsProfile", profile),
            ("layers", layers)));
}
