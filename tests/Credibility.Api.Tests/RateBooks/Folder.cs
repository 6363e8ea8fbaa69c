namespace Credibility.Api.Tests.RateBooks;

/// <summary>A temporary folder of editions, named 0.json, 1.json and so on.</summary>
internal sealed class Folder : IDisposable
{
    public Folder(params string[] editions)
    {
        foreach (var (index, edition) in editions.Index())
        {
            File.WriteAllText(System.IO.Path.Combine(Path, $"{index}.json"), edition);
        }
    }

    public string Path { get; } = Directory.CreateTempSubdirectory().FullName;

    public static string Edition(string route, string request, string name = "book", string effective = "2027-01-01") =>
        $$"""{"formatVersion": 1, "name": "{{name}}", "effective": "{{effective}}", "route": "{{route}}", "request": {{request}}}""";

    public Service Serve() => new($"RateBooks:Directory={Path}");

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
