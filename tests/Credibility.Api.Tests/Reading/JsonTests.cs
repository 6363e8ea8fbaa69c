using System.IO.Compression;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Reading;

public class JsonTests
{
    private const string Estimate = "buhlmann/estimate";
    private const string Fit = "buhlmann-straub/fit";
    private const string Risk = """{"observed":120,"complement":100,"weight":1,"k":3}""";
    private const string Priced = """{"credibility":0.25,"estimate":105,"modification":1.05,"k":3,"warnings":[]}""";

    [Theory]
    [InlineData(Risk)]
    [InlineData("\uFEFF" + Risk)]
    [InlineData("""{"K":3,"WEIGHT":"1","Complement":" 1e2 ","\u006fbserved":120.0,"withinVariance":null}""")]
    public async Task Input_is_forgiving_where_it_is_unambiguous(string body)
    {
        var reply = await Client.Post(Estimate, body);
        Assert.Equal(Priced, reply.Text);
        Assert.StartsWith("1.2.0", reply.Header("Engine-Version"));
    }

    [Theory]
    [InlineData("", "$", "empty")]
    [InlineData("null", "$", "must be an object")]
    [InlineData("{\"observed\":0.8,", "$", "line 1")]
    [InlineData(Risk + Risk, "$", "malformed")]
    [InlineData("""{"\ud800":1}""", "$", "Unicode")]
    [InlineData("""{"complement":1,"weight":1,"k":1}""", "observed", "is missing")]
    [InlineData("""{"wieght":1}""", "wieght", "did you mean weight?")]
    [InlineData("""{"weight":1,"Weight":1}""", "weight", "twice")]
    [InlineData("""{"weight":1e999}""", "weight", "finite")]
    [InlineData("""{"weight":"NaN"}""", "weight", "finite")]
    [InlineData("""{"weight":"1,200"}""", "weight", "1,200")]
    [InlineData("""{"complement":null}""", "complement", "not null")]
    [InlineData("""{"observed":1,"complement":1,"weight":1,"k":1,"withinVariance":1}""", "k", "one or the other")]
    public async Task Input_is_never_guessed(string body, string path, string advice) =>
        Assert.Contains(advice, (await Client.Post(Estimate, body)).Refusal(400, path));

    [Theory]
    [InlineData("$.observations[1]", "null", "observations[1]")]
    [InlineData("$.observations[2].weight", "-1", "observations[2].weight")]
    [InlineData("$.observations[2].weight", "null", "observations[2].weight")]
    [InlineData("$.observations[3].group", "\" \"", "observations[3].group")]
    [InlineData("$.holdoutPeriods", "[],\"estimator\":1", "estimator")]
    [InlineData("$.holdoutPeriods", "[],\"estimator\":\"unbiased, iterative\"", "estimator")]
    public async Task A_fault_in_a_table_is_keyed_by_its_path(string at, string text, string path) =>
        Assert.NotEmpty((await Client.Post(Fit, Example(Fit).With(at, text))).Refusal(400, path));

    [Fact]
    public async Task Labels_are_text_in_order_of_first_appearance()
    {
        const string Rows =
            """{"observations":[{"group":42,"value":1},{"group":"0042","value":5},{"group":"42","value":2},{"group":"é<","value":9}],"ESTIMATOR":"Iterative"}""";
        var groups = (await Client.Post(Fit, Rows)).Result["groups"].AsArray();
        Assert.Equal([("42", 2), ("0042", 1), ("é<", 1)], groups.Select(group => ((string)group["group"], (int)group["periods"])));
    }

    [Theory]
    [InlineData("\"x\"")]
    [InlineData("-1")]
    public async Task Only_the_first_hundred_faults_are_listed(string weight)
    {
        var reply = await Client.Post(Fit, Rows(5000, i => $$"""{"group":"{{i}}","value":1,"weight":{{weight}}}"""));
        reply.Refusal(400, "observations[99].weight");
        Assert.Equal(100, JsonNode.Parse(reply.Bytes)["errors"].AsObject().Count);
    }

    [Theory]
    [InlineData("G")]
    [InlineData("},{ and more to make a cut here likely },{")]
    public async Task A_long_list_read_in_parts_equals_the_librarys_own_fit_to_the_byte(string label)
    {
        Observations.Observation[] rows =
        [
            .. Enumerable.Range(0, 150_000).Select(i =>
                new Observations.Observation
                    { Group = label + i % 9001, Period = $"{i / 9001}", Value = i % 9001 % 7 + i % 11 / 8.0, Weight = 1 + i % 5 }),
        ];
        var body = Rows(
            rows.Length,
            i => $$"""{"group":"{{rows[i].Group}}","period":{{rows[i].Period}},"value":{{rows[i].Value}},"weight":{{rows[i].Weight}}}""");
        var expected = GreatestAccuracy.BuhlmannStraub.Fit(new() { Observations = rows, Complement = 2 });
        Assert.Equal(
            System.Text.Json.JsonSerializer.Serialize(expected, Credibility.Formats.Writing.ResultJson.Options),
            (await Client.Post(Fit, body[..^1] + ",\"complement\":2}")).Text);

        (await Client.Post(Fit, body[..^2] + ",{\"group\":1,\"value\":[]}]}")).Refusal(400, "observations[150000].value");
        (await Client.Post(Fit, body[..^2] + ",{\"group\":1,\"value\":1,\"weight\":-1}]}")).Refusal(400, "observations[150000].weight");
        Assert.Contains("line 2, byte 1", (await Client.Post(Fit, body[..^1] + ",\n}")).Refusal(400));
    }

    [Fact]
    public async Task Gzip_is_undone_and_a_body_that_is_cut_short_is_refused()
    {
        // In its own process, since strict gzip is a setting of the service's runtime.
        using var service = new RunningService();
        using var client = await service.Connect();
        Task<Reply> Send(byte[] packed) => client.Post(Estimate, packed, headers: "Content-Encoding: gzip");
        Assert.Equal(Priced, (await Send(Gzip(Risk))).Text);
        Assert.Contains("cut short", (await Send(Gzip(Risk)[..^6])).Refusal(400));
        Assert.Contains("Limits:RequestBytes", (await Send(Gzip(Risk + new string(' ', 2 << 20)))).Refusal(413));
    }

    [Fact]
    public async Task Every_other_refusal_is_a_problem_document_too()
    {
        Assert.Contains("did you mean buhlmann/estimate?", (await Client.Post("buhlman/estimate", Risk)).Refusal(404));
        Assert.Contains("POST", (await Client.Get($"/v1/{Estimate}")).Refusal(405));
        Assert.Contains("application/json", (await Client.Post(Estimate, Risk, "image/png")).Refusal(415));
        Assert.Contains("charset", (await Client.Post(Estimate, Risk, "application/json; charset=klingon")).Refusal(415));
        Assert.Contains("gzip", (await Client.Post(Estimate, Risk, headers: "Content-Encoding: zstd")).Refusal(415));
        Assert.Contains("two groups", (await Client.Post(Fit, Rows(3, i => $$"""{"group":"A","value":{{i}}}"""))).Refusal(422));
        Assert.Contains(
            "did you mean estimator?", (await Client.Post($"{Fit}?estimater=iterative", Example(Fit))).Refusal(400, "estimater"));
    }

    [Fact]
    public async Task A_request_part_or_UTF_16_is_the_same_request()
    {
        Assert.Equal(Priced, (await Client.Post(Estimate, Calls.Form(("request", Risk)))).Text);
        Assert.Equal(Priced, (await Client.Post(Estimate, Encoding.Unicode.GetBytes("\uFEFF" + Risk))).Text);
    }

    [Theory]
    [MemberData(nameof(Routes), MemberType = typeof(Service))]
    public async Task The_same_request_gives_the_same_bytes_under_load(string route)
    {
        var replies = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Run(() => Client.Post(route, Example(route)))));
        Assert.NotNull(replies[0].Result["warnings"]);
        Assert.Single(replies.Select(reply => reply.Text).Distinct());
    }

    private static string Rows(int count, Func<int, string> row) =>
        $$"""{"observations":[{{string.Join(',', Enumerable.Range(0, count).Select(row))}}]}""";

    private static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
