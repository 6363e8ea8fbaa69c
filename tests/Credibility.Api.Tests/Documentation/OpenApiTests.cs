using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Documentation;

public class OpenApiTests
{
    [Fact]
    public async Task The_committed_document_is_the_one_served()
    {
        var path = Path.Combine(Root, "docs", "openapi.json");
        var served = (await Client.Get("/openapi/v1.json")).Text.ReplaceLineEndings("\n").Replace("\\r\\n", "\\n") + "\n";
        var committed = await File.ReadAllTextAsync(path);
        if (Environment.GetEnvironmentVariable("UPDATE_OPENAPI") is not null)
        {
            await File.WriteAllTextAsync(path, served);
        }

        Assert.True(served == committed, "docs/openapi.json has drifted. Run the tests once with UPDATE_OPENAPI=1, and review the change.");
    }

    [Fact]
    public async Task Every_route_says_when_to_use_it_cites_its_source_and_has_an_example_that_runs()
    {
        var paths = (await Client.Get("/openapi/v1.json")).Result["paths"].AsObject();
        Assert.Equal(Routes.Count + 5, paths.Count);
        foreach (var (path, item) in paths.Where(path =>
            path.Key is not ("/v1/rate-books" or "/v1/files/describe" or "/v1/rate-books/describe")))
        {
            Assert.Matches("(?s)^Use it .*Source: ", (string)item["post"]["description"]);
            var (type, media) = item["post"]["requestBody"]["content"].AsObject().First();
            var query = (item["post"]["parameters"]?.AsArray() ?? []).Where(option => option["example"] is not null)
                .Select(option => $"{option["name"]}={option["example"]}");
            var reply = await Samples.Post($"{path["/v1/".Length..]}?{string.Join('&', query)}", media["example"].ToString(), type);
            Assert.True(reply.Status == 200 && !reply.Text.Contains("\"problem\""), $"{path}: {reply.Text}");
        }
    }

    [Fact]
    public async Task Every_field_is_described_and_no_number_is_also_a_string()
    {
        var schemas = (await Client.Get("/openapi/v1.json")).Result["components"]["schemas"].AsObject();
        var fields = schemas.SelectMany(schema => schema.Value["properties"]?.AsObject() ?? []).Select(field => field.Value).ToArray();
        Assert.True(fields.Length > 300);
        Assert.All(fields, field => Assert.NotEmpty((string)field["description"] ?? ""));
        Assert.DoesNotContain(
            fields, field => field["type"]?.ToJsonString() is { } type && type.Contains("number") && type.Contains("string"));
        Assert.EndsWith("Default: 1.", (string)schemas["Observation"]["properties"]["weight"]["description"]);
        Assert.DoesNotContain(fields, field => field["default"] is not null);
        Assert.Contains("warnings", schemas["BuhlmannResult"]["required"].AsArray().Select(name => (string)name));
    }
}
