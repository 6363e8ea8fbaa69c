namespace Credibility.Api.Tests.Documentation;

public class SwaggerUiTests
{
    [Needs("chromium")]
    public async Task An_actuary_authorizes_runs_an_example_and_uploads_a_file()
    {
        using var service = new RunningService("Auth__ApiKeys__0=open-sesame");
        await using var browser = await Tools.Browser();
        var page = await browser.Open((await service.Connect()).BaseAddress);

        async Task Type(string selector, string text) => await (await page.WaitForSelectorAsync(selector)).TypeAsync(text);
        async Task<string> Execute(string operation)
        {
            // Swagger UI takes in what was typed after a short pause.
            await Task.Delay(1500);
            await page.Press($"{operation} .execute");
            var body = await page.WaitForSelectorAsync($"{operation} .live-responses-table .highlight-code");
            return await body.EvaluateFunctionAsync<string>("element => element.textContent");
        }

        await page.Press(".btn.authorize");
        await Type(".auth-container input", "open-sesame");
        await page.Press(".auth-btn-wrapper .authorize");
        await page.Press(".auth-btn-wrapper .btn-done");

        const string Estimate = "[id$='-LimitedFluctuationEstimate']";
        await page.Press($"{Estimate} .opblock-summary-control");
        Assert.Contains("\"estimate\": 0.78588", await Execute(Estimate));

        const string Batch = "[id$='-Batch']";
        await page.Press($"{Batch} .opblock-summary-control");
        Assert.Contains("\"succeeded\":2,\"failed\":0", await Execute(Batch));

        const string Tower = "[id$='-ExcessTowerPrice']";
        await page.Press($"{Tower} .opblock-summary-control");
        await (await page.WaitForSelectorAsync($"{Tower} .body-param-content-type select")).SelectAsync("multipart/form-data");
        await (await page.WaitForSelectorAsync($"{Tower} [data-property-name=claims] input[type=file]")).UploadFileAsync(
            Path.Combine(Service.Root, "samples", "large-claims.csv"));
        Assert.Contains("\"table\": \"claims\"", await Execute(Tower));

        const string Fit = "[id$='-BuhlmannStraubFit']";
        await page.Press($"{Fit} .opblock-summary-control");
        await (await page.WaitForSelectorAsync($"{Fit} .body-param-content-type select")).SelectAsync("text/csv");
        await (await page.WaitForSelectorAsync($"{Fit} input[type=file]")).UploadFileAsync(
            Path.Combine(Service.Root, "samples", "fleets.csv"));
        await Type($"{Fit} [data-param-name=group] input", "Fleet");
        await Type($"{Fit} [data-param-name=weight] input", "Premium");
        Assert.Contains("\"group\": \"Café Crème\"", await Execute(Fit));

        async Task<string> Form(string format, string shown, string property)
        {
            await (await page.WaitForSelectorAsync($"{Fit} [data-param-name=format] select")).SelectAsync(format);
            await Task.Delay(1500);
            await page.Press($"{Fit} .execute");
            return await page.Read($"{Fit} .live-responses-table {shown}", property);
        }

        Assert.Contains("<h1>Bühlmann-Straub fit</h1>", await Form("html", "iframe[sandbox='']", "srcdoc"));
        Assert.EndsWith("buhlmann-straub-fit.csv", await Form("csv", "a[download$=csv]", "download"));
        Assert.EndsWith("buhlmann-straub-fit.xlsx", await Form("xlsx", "a[download$=xlsx]", "download"));
    }
}
