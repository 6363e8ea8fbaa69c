using PuppeteerSharp;

namespace Credibility.Api.Tests.Documentation;

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Browser is null ? "No Chromium was found. Put chromium on PATH, or set CHROMIUM to its path." : null;

    public static string Browser { get; } = Environment.GetEnvironmentVariable("CHROMIUM")
        ?? Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { "chromium", "chromium-browser", "google-chrome" }.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
}

public class SwaggerUiTests
{
    [BrowserFact]
    public async Task An_actuary_authorizes_runs_an_example_and_uploads_a_file()
    {
        using var service = new RunningService("Auth__ApiKeys__0=open-sesame");
        await using var browser = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = BrowserFactAttribute.Browser,
                Timeout = 120_000,
                Args =
                [
                    "--disable-gpu", "--disable-quic", "--disable-component-update",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            });
        var page = await browser.NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = 120_000;
        await page.GoToAsync((await service.Connect()).BaseAddress.ToString());

        async Task Click(string selector) =>
            await (await page.WaitForSelectorAsync(selector)).EvaluateFunctionAsync("element => element.click()");

        async Task Type(string selector, string text) => await (await page.WaitForSelectorAsync(selector)).TypeAsync(text);
        async Task<string> Execute(string operation)
        {
            // Swagger UI takes in what was typed after a short pause.
            await Task.Delay(1500);
            await Click($"{operation} .execute");
            var body = await page.WaitForSelectorAsync($"{operation} .live-responses-table .highlight-code");
            return await body.EvaluateFunctionAsync<string>("element => element.textContent");
        }

        await Click(".btn.authorize");
        await Type(".auth-container input", "open-sesame");
        await Click(".auth-btn-wrapper .authorize");
        await Click(".auth-btn-wrapper .btn-done");

        const string Estimate = "[id$='-LimitedFluctuationEstimate']";
        await Click($"{Estimate} .opblock-summary-control");
        Assert.Contains("\"estimate\": 0.78588", await Execute(Estimate));

        const string Batch = "[id$='-Batch']";
        await Click($"{Batch} .opblock-summary-control");
        Assert.Contains("\"succeeded\":2,\"failed\":0", await Execute(Batch));

        const string Tower = "[id$='-ExcessTowerPrice']";
        await Click($"{Tower} .opblock-summary-control");
        await (await page.WaitForSelectorAsync($"{Tower} .body-param-content-type select")).SelectAsync("multipart/form-data");
        await (await page.WaitForSelectorAsync($"{Tower} [data-property-name=claims] input[type=file]")).UploadFileAsync(
            Path.Combine(Service.Root, "samples", "large-claims.csv"));
        Assert.Contains("\"table\": \"claims\"", await Execute(Tower));

        const string Fit = "[id$='-BuhlmannStraubFit']";
        await Click($"{Fit} .opblock-summary-control");
        await (await page.WaitForSelectorAsync($"{Fit} .body-param-content-type select")).SelectAsync("text/csv");
        await (await page.WaitForSelectorAsync($"{Fit} input[type=file]")).UploadFileAsync(
            Path.Combine(Service.Root, "samples", "fleets.csv"));
        await Type($"{Fit} [data-param-name=group] input", "Fleet");
        await Type($"{Fit} [data-param-name=weight] input", "Premium");
        Assert.Contains("\"group\": \"Café Crème\"", await Execute(Fit));
    }
}
