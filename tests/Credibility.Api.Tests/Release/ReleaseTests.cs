using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Release;

/// <summary>Each folder here is what one release offered, named for its Engine-Version. Its files never change.</summary>
public class ReleaseTests
{
    private static readonly string Folder = Path.Combine(Root, "tests", "Credibility.Api.Tests", "Release");

    public static TheoryData<string> Files(string pattern) =>
        [.. Directory.GetFiles(Folder, pattern, SearchOption.AllDirectories).Select(file => Path.GetRelativePath(Folder, file))];

    [Theory]
    [MemberData(nameof(Files), "openapi.json")]
    public async Task Every_released_path_field_and_option_is_still_there(string file) =>
        Assert.Empty(Breaks.InDocument(JsonNode.Parse(Read(file)), (await Client.Get("/openapi/v1.json")).Result));

    [Theory]
    [MemberData(nameof(Files), "*.call.json")]
    public async Task A_saved_request_gets_its_saved_answer_and_CSV_columns(string file)
    {
        var call = JsonNode.Parse(Read(file));
        var request = call["request"].ToJsonString();
        Assert.Empty(Breaks.InAnswer(call["answer"], (await Client.Post($"{call["route"]}", request)).Result));

        var columns = ((string)call["csvColumns"]).Split(',');
        var heading = (await Client.Post($"{call["route"]}?format=csv", request)).Text.TrimStart('\uFEFF').Split("\r\n")[0];
        Assert.Equal(columns, heading.Split(',').Take(columns.Length));
    }

    [Theory]
    [MemberData(nameof(Files), "batch.request.ndjson")]
    public async Task A_saved_batch_gets_its_saved_answer(string file)
    {
        static JsonNode Lines(string text) => JsonNode.Parse($"[{text.TrimEnd().Replace('\n', ',')}]");

        var reply = await Client.Post("batch", Read(file), "application/x-ndjson");
        Assert.Empty(Breaks.InAnswer(Lines(Read(file.Replace("request", "answer"))), Lines(reply.Text)));
    }

    [Theory]
    [MemberData(nameof(Files), "codes.txt")]
    public void Every_released_warning_and_refusal_code_is_still_declared(string file) =>
        Assert.Empty(Read(file).TrimEnd().Split('\n').Except(Code.All.Keys));

    [Theory]
    [InlineData("/v1/buhlmann/estimate", "/v1/buhlmann/guess")]
    [InlineData("\"betweenVariance\":{", "\"between\":{")]
    [InlineData("\"type\":\"boolean\"", "\"type\":\"string\"")]
    [InlineData("\"plugIn\"]", "\"plugin\"]")]
    [InlineData("\"name\":\"decimalMark\"", "\"name\":\"mark\"")]
    [InlineData("\"default\":1", "\"default\":2")]
    [InlineData("\"required\":[\"observations\"]", "\"required\":[\"observations\",\"estimator\"]")]
    public void Each_kind_of_break_is_seen(string before, string after)
    {
        var released = Read("1.0.0/openapi.json");
        Assert.NotEmpty(Breaks.InDocument(JsonNode.Parse(released), JsonNode.Parse(released.Replace(before, after))));
    }

    private static string Read(string file) => File.ReadAllText(Path.Combine(Folder, file));
}
