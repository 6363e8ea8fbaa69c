using ClosedXML.Excel;
using Credibility.Api.Catalog;
using Credibility.Fields;
using PuppeteerSharp;
using static Credibility.Api.Tests.Workbench.Bench;

namespace Credibility.Api.Tests.Workbench;

public class WorkbenchTests
{
    [Needs("chromium")]
    public async Task A_dropped_loss_run_and_exposure_file_become_an_exhibit_a_workbook_and_a_rate_book()
    {
        using var service = new RunningService("Auth__ApiKeys__0=open-sesame");
        await using var browser = await Tools.Browser();
        var page = await browser.Open(service, "split/fit");
        await page.TypeAsync("#key", "open-sesame");
        await page.Drop("exposures", File.ReadAllText($"{Service.Root}/samples/book-exposures.csv"));
        await page.Drop("claims", File.ReadAllText($"{Service.Root}/samples/book-claims.csv"));
        Assert.Equal(("Policy", "Premium"), (await page.Read("#claims-group", "value"), await page.Read("#exposures-weight", "value")));
        await page.Choose("#claims-amount", "Paid");
        await page.Choose("#claims-amount1", "Reserve");
        await page.Enter("holdoutPeriods[0]", "2025");
        var exhibit = await page.Exhibit();
        Assert.All(["Paid, Reserve", "fitted again on all the experience"], part => Assert.Contains(part, exhibit));

        var folder = Directory.CreateTempSubdirectory();
        await page.Client.SendAsync("Page.setDownloadBehavior", new { behavior = "allow", downloadPath = folder.FullName });
        await page.Press("#workbook");
        using var book = new XLWorkbook(await Downloaded($"{folder}/split-fit.xlsx"));
        Assert.Equal(81, book.Worksheet("Groups").RowsUsed().Count());
        await page.EvaluateExpressionAsync("filing.bookName.value = 'plan'; filing.bookEffective.value = '2027-01-01'");
        await page.Press("#filing button");
        var plan = JsonNode.Parse(File.ReadAllText(await Downloaded($"{folder}/plan-2027-01-01.json")));
        Assert.Equal("split/rate", (string)plan["route"]);
        Assert.DoesNotContain("holdout-left-out", plan.ToJsonString());
        await page.Press("#copy");
        Assert.Contains("claims.amount=Paid%2CReserve", await page.Read("#command"));
        Assert.DoesNotContain("open-sesame", await page.Read("#command"));
        folder.Delete(recursive: true);
    }

    [Needs("chromium")]
    public async Task Two_files_become_a_plan_which_is_tried_on_the_renewals_and_then_filed()
    {
        using var service = new RunningService();
        await using var browser = await Tools.Browser();
        var page = await browser.Open(service, "split/fit");
        await page.Drop("exposures", File.ReadAllText($"{Service.Root}/samples/book-exposures.csv"));
        await page.Drop("claims", File.ReadAllText($"{Service.Root}/samples/book-claims.csv"));
        await page.Choose("#claims-amount", "Paid");
        await page.Choose("#claims-amount1", "Reserve");
        await page.Drop("periodFactors", File.ReadAllText($"{Service.Root}/samples/book-factors.csv"));
        await page.Exhibit();
        await page.EvaluateExpressionAsync("filing.bookName.value = 'plan'; filing.bookEffective.value = '2027-01-01'");
        await page.Press("#try");
        Assert.Equal(("Policy", "Reserve"), (await page.Read("#exposures-risk", "value"), await page.Read("#claims-amount1", "value")));
        await page.WaitForSelectorAsync(Settled);
        Assert.Contains("<span>Risks rated</span> <strong>80</strong>", await page.Exhibit());

        await page.Drop("risks", File.ReadAllText($"{Service.Root}/samples/book-renewals.csv"));
        await page.Enter("figure", "modification");
        await page.Enter("maxIncrease", "25%");
        await page.Enter("targetChange", "3%");
        var impact = await page.Exhibit();
        Assert.Contains("<span>Overall change</span> <strong>&#x2B;3.0%</strong>", impact);
        Assert.All(["How the changes are spread", "Change by segment", "Double lift", "No warnings"], part => Assert.Contains(part, impact));

        using var folder = new RateBooks.Folder();
        await page.Client.SendAsync("Page.setDownloadBehavior", new { behavior = "allow", downloadPath = folder.Path });
        await page.Press("#tried");
        await Downloaded($"{folder.Path}/plan-2027-01-01.json");
        await using var filed = folder.Serve();
        Assert.Contains((string)(await filed.CreateClient().Get("/v1/rate-books")).Result["editions"][0]["sha256"], impact);
    }

    [Needs("chromium")]
    public async Task A_book_is_picked_from_the_installed_ones_or_dropped_or_taken_with_the_sample()
    {
        using var service = new RunningService($"RateBooks__Directory={Service.Root}/samples/rate-books");
        await using var browser = await Tools.Browser();
        var page = await browser.Open(service, "rate-books/rerate");
        await page.Press("#run");
        Assert.StartsWith("Pick a rate book", await page.Read("#refusal:not([hidden])"));
        await page.SelectAsync("#edition", "2027-01-01 fleet");
        await page.WaitForSelectorAsync("#table-history");
        await page.Drop("history", File.ReadAllText($"{Service.Root}/samples/fleets.csv"));
        await page.Redrawn("#history-risk", _ => page.SelectAsync("#current", "2026-01-01 fleet"));
        Assert.Equal("Fleet", await page.Read("#history-risk", "value"));
        await page.WaitForSelectorAsync(Settled);
        Assert.Contains("Current book", await page.Exhibit());

        await page.Press("#sample");
        await page.WaitForSelectorAsync("#table-risks table");
        await page.WaitForSelectorAsync(Settled);
        Assert.Contains("Largest rise: City cabs", await page.Exhibit());

        await page.SelectAsync("#question", "buhlmann-straub/fit");
        await page.Drop("observations", File.ReadAllText($"{Service.Root}/samples/fleets.csv"));
        await page.Exhibit();
        await page.EvaluateExpressionAsync("filing.bookName.value = 'plan'; filing.bookEffective.value = '2028-01-01'");
        await page.Press("#try");
        Assert.Equal("Fleet", await page.Read("#history-risk", "value"));
        await page.WaitForSelectorAsync(Settled);
        Assert.Contains("every risk counts alike", await page.Exhibit());

        await page.SelectAsync("#question", "experience-mod/employer");
        await page.SelectAsync("#edition", "2027-01-01 workers-comp");
        await page.Drop("payroll", File.ReadAllText($"{Service.Root}/samples/employer-payroll.csv"));
        await page.Drop("claims", File.ReadAllText($"{Service.Root}/samples/employer-claims.csv"));
        Assert.Contains("Rate book <strong>workers-comp</strong>, ", await page.Exhibit());
    }

    [Needs("chromium")]
    public async Task Every_route_with_a_table_gives_its_examples_exhibit_from_the_sample()
    {
        using var service = new RunningService();
        await using var browser = await Tools.Browser();
        var page = await browser.Open(service, "split/fit");
        foreach (var method in AllMethods.List.Where(method => method.Tables.Count > 0))
        {
            Assert.Contains($"| {method.Question} |", File.ReadAllText($"{Service.Root}/docs/choosing.md"));
            await page.SelectAsync("#question", method.Route);
            await page.Press("#sample");
            await page.WaitForSelectorAsync(Settled);
            Assert.Equal(await ExampleWorkings(method), (await page.Exhibit()).Workings());
        }
    }

    [Needs("chromium")]
    public async Task A_refusal_points_at_its_cell_and_markup_stays_text()
    {
        using var service = new RunningService();
        await using var browser = await Tools.Browser();
        var page = await browser.Open(service, "buhlmann-straub/fit");
        var rows = Enumerable.Range(2, 300).Select(row => $"<b>{row % 5},{row % 7},{(row == 250 ? -3 : 1)}\n");
        await page.Drop("observations", "group,value,weight\n" + string.Concat(rows));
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
        var page = await browser.Open(service, "buhlmann-straub/fit");
        await TabTo(page, "sample");
        await page.WaitForSelectorAsync("#table-observations table");
        await page.WaitForSelectorAsync(Settled);
        await TabTo(page, "run");
        await page.WaitForSelectorAsync("#answer:focus");

        await page.Drop("observations",
            "group,value\n" + string.Concat(Enumerable.Range(0, 200_000).Select(row => $"G{row % 50},{row % 7}\n")));
        await page.WaitForSelectorAsync(Settled);
        await page.EmulateNetworkConditionsAsync(new() { Upload = 10_000, Download = -1, Latency = 0 });
        await TabTo(page, "run");
        await page.WaitForFunctionAsync("() => progress.value > 0 && progress.value < 1");
        await TabTo(page, "cancel");
        Assert.StartsWith("Cancelled.", await page.Read("#refusal:focus"));
        Assert.NotNull(await page.QuerySelectorAsync(Settled));
    }

    [Needs("chromium")]
    public async Task Every_question_is_answered_twice_from_files_and_boxes_and_drawn()
    {
        using var service = new RunningService();
        await using var browser = await Tools.Browser();
        foreach (var method in AllMethods.List.Where(method => method.Question is not null))
        {
            await using var page = await browser.Open(service, method.Route);
            var example = JsonNode.Parse(method.Example).AsObject();
            foreach (var table in method.Tables.Where(table => example.ContainsKey(table.Name)))
            {
                var rows = example[table.Name].AsArray();
                var fields = table.Fields.Where(field => rows.Any(row => row[field.Name] is not null)).ToArray();
                var headings = fields.SelectMany(field => field.IsList ? method.ExampleAnswer.NamesOf(field) : [field.Name]).ToList();
                var lines = rows.Select(row => fields.SelectMany(field => row[field.Name] as JsonArray ?? [row[field.Name]?.DeepClone()]));
                await page.Drop(table.Name,
                    string.Join('\n', lines.Select(cells => string.Join('\t', cells)).Prepend(string.Join('\t', headings))));
                foreach (var field in fields.Where(field => field.IsList))
                {
                    foreach (var name in method.ExampleAnswer.NamesOf(field))
                    {
                        await page.Redrawn($"#{table.Name}-{field.Name}-{headings.IndexOf(name)}", box => box.ClickAsync());
                    }
                }
            }

            foreach (var (name, value) in example)
            {
                var isAnOption = await page.QuerySelectorAsync($"[data-path^='{name}']") is not null && method.Tables.Named(name) is null;
                await (isAnOption ? page.Enter(name, value) : Task.CompletedTask);
            }

            var expected = await ExampleWorkings(method);
            Assert.Equal(expected, (await page.Exhibit()).Workings());
            await page.EvaluateExpressionAsync("document.querySelector('[name=title]').value = 'Again'");
            Assert.Contains("<h1>Again</h1>", await page.Exhibit());
            Assert.Null(await page.QuerySelectorAsync("textarea"));
        }
    }

    [Needs("chromium")]
    public async Task Numbers_are_read_as_typed_and_a_refusal_uses_the_forms_words()
    {
        using var service = new RunningService();
        await using var browser = await Tools.Browser();
        var page = await browser.Open(service, "limited-fluctuation/indication");
        await page.Drop("history", "Year,Earned premium,Incurred,Claims\n2025,1000,780,5410\n");
        await page.TypeAsync(At("targetLossRatio"), "65%");
        await page.TypeAsync(At("fullCredibilityVolume"), "5,410");
        Assert.Contains("<strong>&#x2B;20.0%</strong>", await page.Exhibit());

        await page.SelectAsync("#question", "excess-tower/price");
        await page.Press("#sample");
        await page.WaitForSelectorAsync(Settled);
        await page.Paste("layers[0].retention", "$500,000\t500,000\r\n750,000\t1,000,000\r\n");
        await page.Press("#run");
        Assert.StartsWith("Layers, row 2, Retention must be at least the top", await page.Read("#refusal:not([hidden])"));
        Assert.Equal("750,000", await page.Read("[aria-invalid]", "value"));
    }

    [Needs("chromium")]
    public async Task The_sample_gives_way_to_a_file_which_follows_the_question_and_the_form_outlasts_a_reload()
    {
        using var service = new RunningService();
        await using var browser = await Tools.Browser();
        var page = await browser.Open(service, "limited-fluctuation/relativities");
        await page.Press("#sample");
        await page.WaitForSelectorAsync("#table-groups table");
        await page.Enter("overall", "0.7");
        await page.EvaluateExpressionAsync("document.querySelector('[name=title]').value = 'Territories'");
        await page.Drop("groups", File.ReadAllText($"{Service.Root}/samples/fleets.csv"));
        Assert.Equal(("", "0.7"), (await page.Read(At("fixedShare"), "value"), await page.Read(At("overall"), "value")));
        await page.Press("#run");
        Assert.Contains("choose the column for “Volume”", await page.Read("#refusal:not([hidden])"));

        await page.SelectAsync("#question", "buhlmann-straub/fit");
        Assert.Equal(("Fleet", ""), (await page.Read("#observations-group", "value"), await page.Read("[name=title]", "value")));
        await page.TypeAsync("#key", "open-sesame");
        await page.TypeAsync(At("holdoutPeriods[0]"), "2025");
        await page.ReloadAsync();
        Assert.Equal(("2025", ""), (await page.Read(At("holdoutPeriods[0]"), "value"), await page.Read("#key", "value")));
        Assert.DoesNotMatch("sesame|Bakery", await page.EvaluateExpressionAsync<string>("JSON.stringify([sessionStorage, localStorage])"));
    }

    // After a holdout, the workbench shows the plan that it would file.
    private static async Task<string> ExampleWorkings(Methods.Method method)
    {
        var refit = method.CanFile ? "&refit=true" : "";
        return (await Service.Client.Post($"{method.Route}?format=html{refit}", method.Example)).Text.Workings();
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
}
