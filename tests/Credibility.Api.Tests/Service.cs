using Credibility.Api.Catalog;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;

namespace Credibility.Api.Tests;

/// <summary>The service in memory, in the Production environment.</summary>
internal sealed class Service(params string[] settings) : WebApplicationFactory<Program>
{
    public static HttpClient Client { get; } = new Service().CreateClient();

    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    /// <summary>One that has the sample rate books.</summary>
    public static HttpClient Samples { get; } = new Service($"RateBooks:Directory={Root}/samples/rate-books").CreateClient();

    public static TheoryData<string> Routes => [.. AllMethods.List.Select(method => method.Route)];

    public static string Example(string route) => Encoding.UTF8.GetString(AllMethods.Find(route).Example);

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        builder.UseEnvironment("Production").UseSetting("Serilog:MinimumLevel:Default", "Error");
        foreach (var setting in settings.Select(setting => setting.Split('=', 2)))
        {
            builder.UseSetting(setting[0], setting[1]);
        }
    }

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "CredibilityService.sln")) ? folder.FullName : FindRoot(folder.Parent);
}
