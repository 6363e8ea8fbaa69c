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
        var history = Path.Combine(Directory.CreateTempSubdirectory().FullName, "history.csv");
        await File.WriteAllLinesAsync(history, ["period,volume", .. Enumerable.Range(2021, 5).Select(year => $"{year},2000000")]);
        await (await page.WaitForSelectorAsync($"{Tower} [data-property-name=history] input[type=file]")).UploadFileAsync(history);
        await (await page.WaitForSelectorAsync($"{Tower} [data-property-name=claims] input[type=file]")).UploadFileAsync(
            Path.Combine(Service.Root, "samples", "large-claims.csv"));
        var layers = history.Replace("history.csv", "layers.csv");
        await File.WriteAllTextAsync(layers, "retention,limit\n500k,500k\n1M,1M\n");
        await (await page.WaitForSelectorAsync($"{Tower} [data-property-name=layers] input[type=file]")).UploadFileAsync(layers);
        Assert.Contains("\"table\": \"claims\"", await Execute(Tower));

        const string Fit = "[id$='-BuhlmannStraubFit']";
        await page.Press($"{Fit} .opblock-summary-control");
        await (await page.WaitForSelectorAsync($"{Fit} .body-param-content-type select")).SelectAsync("text/csv");
        await (await page.WaitForSelectorAsync($"{Fit} input[type=file]")).UploadFileAsync(
            Path.Combine(Service.Root, "samples", "fleets.csv"));
        await page.Press($"{Fit} .fold");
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
        await Type($"{Fit} [data-param-name=title] input", "Again");
        await Form("html", "iframe[srcdoc*='<h1>Again']", "srcdoc");
        await (await page.QuerySelectorAsync($"{Fit} iframe")).AssertDrawn();
        await page.ClickAsync($"{Fit} [data-param-name=title] input", new() { Count = 3 });
        await page.Keyboard.PressAsync("Backspace");
        Assert.EndsWith("buhlmann-straub-fit.csv", await Form("csv", "a[download$=csv]", "download"));
        Assert.EndsWith("buhlmann-straub-fit.xlsx", await Form("xlsx", "a[download$=xlsx]", "download"));
    }

    [Needs("chromium")]
    public async Task A_fits_form_takes_a_users_file_with_its_request_as_it_comes()
    {
        const string Fit = "[id$='-BuhlmannStraubFit']";
        using var service = new RunningService();
        using var folder = new RateBooks.Folder();
        await File.WriteAllTextAsync($"{folder.Path}/mine.csv", "group,period,value\nA,2001,1\nA,2002,2\nB,2001,7\nB,2002,9\n");
        await using var browser = await Tools.Browser();
        var page = await browser.Open((await service.Connect()).BaseAddress);
        await page.Press($"{Fit} .opblock-summary-control");
        await (await page.WaitForSelectorAsync($"{Fit} .body-param-content-type select")).SelectAsync("multipart/form-data");
        await (await page.WaitForSelectorAsync($"{Fit} [data-property-name=observations] input"))
            .UploadFileAsync($"{folder.Path}/mine.csv");
        await Task.Delay(1500);
        await page.Press($"{Fit} .execute");
        Assert.Equal("200", await page.Read($"{Fit} .live-responses-table tbody .response-col_status"));
    }

    [Needs("chromium")]
    public async Task Every_example_runs_with_one_click_on_a_button_near_the_top()
    {
        using var service = new RunningService($"RateBooks__Directory={Service.Root}/samples/rate-books");
        await using var browser = await Tools.Browser();
        var page = await browser.Open((await service.Connect()).BaseAddress);
        await page.SetViewportAsync(new() { Width = 1280, Height = 900 });
        await page.WaitForSelectorAsync(".opblock");
        foreach (var id in await page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('.opblock')].map(block => block.id.split('-').pop())"))
        {
            await page.Press($"[id$='-{id}'] .opblock-summary-control");
            const string Depth = "getBoundingClientRect().top - element.closest('.opblock').getBoundingClientRect().top + ''";
            Assert.InRange(double.Parse(await page.Read($"[id$='-{id}'] .execute", Depth)), 0, 1000);
            await Task.Delay(400);
            await page.Press($"[id$='-{id}'] .execute");
            Assert.Equal((id, "200"), (id, await page.Read($"[id$='-{id}'] .live-responses-table tbody .response-col_status")));
            await page.Press($"[id$='-{id}'] .opblock-summary-control");
        }
    }
}
