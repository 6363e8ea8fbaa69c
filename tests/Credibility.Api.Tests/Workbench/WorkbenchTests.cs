using ClosedXML.Excel;
using Credibility.Api.Catalog;
using PuppeteerSharp;

namespace Credibility.Api.Tests.Workbench;

public class WorkbenchTests
{
    private const string Settled = "#busy[hidden]";
    private const string Outcome = "#answer:not([hidden]), #refusal:not([hidden])";

    [Needs("chromium")]
    public async Task A_dropped_loss_run_and_exposure_file_become_an_exhibit_a_workbook_and_a_rate_book()
    {
        using var service = new RunningService("Auth__ApiKeys__0=open-sesame");
        await using var browser = await Tools.Browser();
        var page = await Open(browser, service, "split/fit");
        await page.TypeAsync("#key", "open-sesame");
        await Drop(page, "exposures", File.ReadAllText($"{Service.Root}/samples/book-exposures.csv"));
        await Drop(page, "claims", File.ReadAllText($"{Service.Root}/samples/book-claims.csv"));
        Assert.Equal(("Policy", "Premium"), (await page.Read("#claims-group", "value"), await page.Read("#exposures-weight", "value")));
        await Choose(page, "#claims-amount", "Paid");
        await Choose(page, "#claims-amount1", "Reserve");
        Assert.Contains("Paid, Reserve", await Exhibit(page));

        var folder = Directory.CreateTempSubdirectory();
        await page.Client.SendAsync("Page.setDownloadBehavior", new { behavior = "allow", downloadPath = folder.FullName });
        await page.Press("#workbook");
        using var book = new XLWorkbook(await Downloaded($"{folder}/split-fit.xlsx"));
        Assert.Equal(81, book.Worksheet("Groups").RowsUsed().Count());
        await page.EvaluateExpressionAsync("filing.bookName.value = 'plan'; filing.bookEffective.value = '2027-01-01'");
        await page.Press("#filing button");
        Assert.Equal("split/rate", (string)JsonNode.Parse(File.ReadAllText(await Downloaded($"{folder}/plan-2027-01-01.json")))["route"]);
        await page.Press("#copy");
        Assert.Contains("claims.amount=Paid%2CReserve", await page.Read("#command"));
        Assert.DoesNotContain("open-sesame", await page.Read("#command"));
        folder.Delete(recursive: true);
    }

    [Needs("chromium")]
    public async Task Every_route_with_a_table_gives_its_examples_exhibit_from_the_sample()
    {
        using var service = new RunningService();
        await using var browser = await Tools.Browser();
        var page = await Open(browser, service, "split/fit");
        foreach (var method in AllMethods.List.Where(method => method.Tables.Count > 0))
        {
            Assert.Contains($"| {method.Question} |", File.ReadAllText($"{Service.Root}/docs/choosing.md"));
            await page.SelectAsync("#question", method.Route);
            await page.Press("#sample");
            await page.WaitForSelectorAsync(Settled);
            var example = (await Service.Client.Get($"/exhibits/{method.Slug}")).Text;
            Assert.Contains(example[example.IndexOf("<main>", StringComparison.Ordinal)..example.IndexOf(
                "<h2>Inputs", StringComparison.Ordinal)], await Exhibit(page));
        }
    }

    [Needs("chromium")]
    public async Task A_refusal_points_at_its_cell_and_markup_stays_text()
    {
        using var service = new RunningService();
        await using var browser = await Tools.Browser();
        var page = await Open(browser, service, "buhlmann-straub/fit");
        var rows = Enumerable.Range(2, 300).Select(row => $"<b>{row % 5},{row % 7},{(row == 250 ? -3 : 1)}\n");
        await Drop(page, "observations", "group,value,weight\n" + string.Concat(rows));
        await page.Press("#run");
        await page.Press("#refusal button");
        Assert.Equal("250<b>05-3", await page.Read(".fault", "parentElement.textContent"));
        Assert.Null(await page.QuerySelectorAsync("td b"));
    }

    [Needs("chromium")]
    public async Task The_keyboard_alone_gets_an_exhibit_and_cancels_a_slow_upload()
    {
        using var service = new RunningService();
        await using var browser = await Tools.Browser();
        var page = await Open(browser, service, "buhlmann-straub/fit");
        await TabTo(page, "sample");
        await page.WaitForSelectorAsync("#table-observations table");
        await page.WaitForSelectorAsync(Settled);
        await TabTo(page, "run");
        await page.WaitForSelectorAsync("#answer:focus");

        await Drop(
            page, "observations", "group,value\n" + string.Concat(Enumerable.Range(0, 200_000).Select(row => $"G{row % 50},{row % 7}\n")));
        await page.WaitForSelectorAsync(Settled);
        await page.EmulateNetworkConditionsAsync(new() { Upload = 10_000, Download = -1, Latency = 0 });
        await TabTo(page, "run");
        await page.WaitForFunctionAsync("() => progress.value > 0 && progress.value < 1");
        await TabTo(page, "cancel");
        Assert.StartsWith("Cancelled.", await page.Read("#refusal:focus"));
        Assert.NotNull(await page.QuerySelectorAsync(Settled));
    }

    // Presses Tab until the control has the focus, and then Enter.
    private static async Task TabTo(IPage page, string id)
    {
        for (var presses = 0; await page.EvaluateExpressionAsync<string>("document.activeElement.id") != id; presses++)
        {
            Assert.True(presses < 200, $"Tab does not reach {id}.");
            await page.Keyboard.PressAsync("Tab");
        }

        await page.Keyboard.PressAsync("Enter");
    }

    private static async Task<IPage> Open(IBrowser browser, RunningService service, string route)
    {
        var page = await browser.Open(new((await service.Connect()).BaseAddress, "workbench/"));
        await page.WaitForSelectorAsync(".drop");
        await page.SelectAsync("#question", route);
        return page;
    }

    private static async Task Drop(IPage page, string table, string text)
    {
        await page.EvaluateFunctionAsync(
            """
            (id, text) => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], 'mine.csv'));
              document.getElementById(id).dispatchEvent(new DragEvent('drop', { dataTransfer }));
            }
            """,
            $"table-{table}",
            text);
        await page.WaitForSelectorAsync($"#table-{table} table");
    }

    private static async Task Choose(IPage page, string list, string column)
    {
        await (await page.WaitForSelectorAsync(list)).SelectAsync(column);
        await page.WaitForSelectorAsync(Settled);
    }

    private static async Task<string> Exhibit(IPage page)
    {
        await page.Press("#run");
        Assert.True(await page.Read(Outcome, "id") == "answer", await page.Read("#refusal"));
        return await page.Read("#exhibit[sandbox='']", "srcdoc");
    }

    private static async Task<string> Downloaded(string path)
    {
        for (var tries = 0; tries < 600 && !File.Exists(path); tries++)
        {
            await Task.Delay(100);
        }

        return path;
    }
}
