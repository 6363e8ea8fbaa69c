namespace Credibility.Api.Tests;

/// <summary>A response that has been read whole.</summary>
internal sealed record Reply(int Status, HttpResponseMessage Message, byte[] Bytes)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonNode Result => Status == 200 ? JsonNode.Parse(Bytes) : throw new Xunit.Sdk.XunitException($"{Status}: {Text}");

    public string[] Warnings => [.. Result["warnings"].AsArray().Select(warning => (string)warning["code"])];

    /// <summary>The result without what only a file adds to it.</summary>
    public string Figures
    {
        get
        {
            var result = Result.AsObject();
            result.Remove("files");
            result.Remove("warnings");
            return result.ToJsonString();
        }
    }

    public string Header(string name) => string.Join(", ", Message.Headers.GetValues(name));

    /// <summary>Asserts a whole problem document, and gives the message at a path, or else its detail.</summary>
    public string Refusal(int status, string path = null)
    {
        Assert.True(Status == status, $"{Status}: {Text}");
        Assert.Equal("application/problem+json", Message.Content.Headers.ContentType.MediaType);
        var problem = JsonNode.Parse(Bytes);
        Assert.Equal(status, (int)problem["status"]);
        Assert.All(["code", "detail", "traceId"], field => Assert.NotEmpty((string)problem[field]));
        Assert.True(path is null || problem["errors"]?[path] is not null, Text);
        return (string)(path is null ? problem["detail"] : problem["errors"][path][0]);
    }
}

internal static class Calls
{
    public const string Csv = "text/csv";

    public static Task<Reply> Post(
        this HttpClient client, string route, string body, string type = "application/json", params string[] headers) =>
        client.Post(route, Encoding.UTF8.GetBytes(body), type, headers);

    public static Task<Reply> Post(
        this HttpClient client, string route, byte[] body, string type = "application/json", params string[] headers)
    {
        var content = new ByteArrayContent(body);
        content.Headers.TryAddWithoutValidation("Content-Type", type);
        return client.Post(route, content, headers);
    }

    public static async Task<Reply> Post(this HttpClient client, string route, HttpContent content, params string[] headers)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"/v1/{route}") { Content = content };
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
        {
            Assert.True(
                request.Headers.TryAddWithoutValidation(header[0], header[1])
                || content.Headers.TryAddWithoutValidation(header[0], header[1]));
        }

        return await Read(await client.SendAsync(request));
    }

    public static async Task<Reply> Get(this HttpClient client, string path) => await Read(await client.GetAsync(path));

    public static MultipartFormDataContent Form(params (string Name, string Text)[] parts)
    {
        var form = new MultipartFormDataContent();
        Array.ForEach(parts, part => form.Add(new StringContent(part.Text), part.Name, "file"));
        return form;
    }

    /// <summary>Sets a JSON path such as $.a[0].b to some JSON text, which need not be valid.</summary>
    public static string With(this string json, string path, string text)
    {
        var root = JsonNode.Parse(json);
        Nodes(root).First(node => node.GetPath() == path).ReplaceWith("@");
        return root.ToJsonString().Replace("\"@\"", text);
    }

    public static IEnumerable<JsonNode> Nodes(JsonNode node) =>
        (node switch { JsonObject fields => fields.Select(field => field.Value), JsonArray items => items, _ => [] })
        .Where(child => child is not null).SelectMany(child => Nodes(child).Prepend(child));

    // Every message that any test gets is also checked for a mark that was left in its text.
    private static async Task<Reply> Read(HttpResponseMessage response)
    {
        var reply = new Reply((int)response.StatusCode, response, await response.Content.ReadAsByteArrayAsync());
        if (response.Content.Headers.ContentType?.MediaType?.EndsWith("json", StringComparison.Ordinal) == true)
        {
            Assert.DoesNotMatch("\"(message|detail)\":\"[^\"]*`[?a-z]", reply.Text);
        }

        return reply;
    }
}
