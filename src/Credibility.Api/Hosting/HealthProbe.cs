namespace Credibility.Api.Hosting;

/// <summary>Asks the service in this container whether it is ready. The image has no shell or curl to do it.</summary>
internal static class HealthProbe
{
    public static async Task<int> RunAsync()
    {
        var settings = new ConfigurationBuilder().AddEnvironmentVariables("ASPNETCORE_").Build();
        var port = settings[WebHostDefaults.ServerUrlsKey] is { Length: > 0 } urls
            ? $"{BindingAddress.Parse(urls.Split(';')[0]).Port}"
            : settings[WebHostDefaults.HttpPortsKey]?.Split(';')[0] ?? $"{new Uri(Server.DefaultUrl).Port}";
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(3) };
        try
        {
            using var response = await client.GetAsync($"http://localhost:{port}/health/ready");
            return response.IsSuccessStatusCode ? 0 : 1;
        }
        catch (Exception fault) when (fault is HttpRequestException or TaskCanceledException)
        {
            await Console.Error.WriteLineAsync(fault.Message);
            return 1;
        }
    }
}
