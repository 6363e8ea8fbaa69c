using Credibility.Api.Batch;
using Credibility.Api.Catalog;
using Credibility.Api.Documentation;
using Credibility.Api.Endpoints;
using Credibility.Api.Hosting;
using Credibility.Api.Problems;
using Credibility.Api.RateBooks;
using Credibility.Api.Rerating;
using Credibility.Api.Settings;
using Credibility.Api.Workbench;

if (args is ["--health-check"])
{
    return await HealthProbe.RunAsync();
}

if (FolderCheck.FolderIn(args) is { } folder)
{
    return FolderCheck.Run(folder, Console.Out);
}

try
{
    // Checking the catalog takes a quarter of the start, so it goes on beside the rest.
    var catalogCheck = Task.Run(() => CatalogCheck.Require([.. AllMethods.List, RerateMethod.Declared]));
    var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
    builder.AddMountedSecrets().AddServer().AddLog().AddTelemetry().AddAccess().AddRateBooks().AddMethods().AddDocumentation();

    await using var app = builder.Build();
    app.UseRequestLog().UseProblems(AllMethods.NoSuchRoute).UseQueryLimit().UseAccess().UseRequestDecompression();
    app.MapMethods().MapBatch().MapRateBooks().MapExhibits().MapWorkbench().MapDocumentation().MapHealth();
    await catalogCheck;
    await app.RunAsync();
    return 0;
}
catch (Exception fault) when (SettingSections.IsFault(fault))
{
    await Console.Error.WriteLineAsync($"CredibilityService cannot start. {fault.Message}");
    return 1;
}
