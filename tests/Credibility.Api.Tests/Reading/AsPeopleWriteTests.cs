using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Reading;

public class AsPeopleWriteTests
{
    private const string Relativities = "limited-fluctuation/relativities?fullCredibilityVolume=1082";

    [Theory]
    [InlineData("17,500", true)]
    [InlineData("5000,17,500", true)]
    [InlineData("17&splitPoints=500", false)]
    [InlineData("500,1000,2500", false)]
    [InlineData("17500", false)]
    public async Task A_list_that_reads_like_one_number_warns(string list, bool warns)
    {
        var request = System.Text.Json.Nodes.JsonNode.Parse(Example("split/fit")).AsObject();
        request.Remove("splitPoints");
        var reply = await Client.Post($"split/fit?splitPoints={(warns || list.Contains('&') ? list + "&splitPoints=2000" : list)}",
            request.ToJsonString());
        Assert.Equal(warns, reply.Warnings.Contains("list-like-number"));
    }

    [Fact]
    public async Task Losses_and_premium_give_the_factors_of_their_ratio_weighted_by_premium()
    {
        var amounts = await Client.Post(Relativities, "group,loss,premium,volume\nA,600,1000,300\nB,2700,3000,90\n", Calls.Csv);
        var ratios = await Client.Post(Relativities, "group,observed,weight,volume\nA,0.6,1000,300\nB,0.9,3000,90\n", Calls.Csv);
        Assert.Equal(ratios.Figures, amounts.Figures);
        Assert.Empty(amounts.Warnings);
    }

    [Fact]
    public async Task A_file_with_its_ratio_is_read_as_before_whatever_its_other_columns_hold()
    {
        var plain = await Client.Post(Relativities, "group,observed,volume\nA,0.6,300\nB,0.9,90\n", Calls.Csv);
        var wider = await Client.Post(Relativities, "group,observed,volume,loss,premium\nA,0.6,300,n/a,0\nB,0.9,90,5,7\n", Calls.Csv);
        Assert.Equal(plain.Figures, wider.Figures);
        (await Client.Post(Relativities, "group,observed,volume\nA,,300\nB,0.9,90\n", Calls.Csv)).Refusal(400, "groups[0].observed");
    }
}
