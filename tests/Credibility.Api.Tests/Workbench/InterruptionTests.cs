using PuppeteerSharp;
using static Credibility.Api.Tests.Workbench.Bench;

namespace Credibility.Api.Tests.Workbench;

/// <summary>Work is kept through whatever interrupts it.</summary>
public class InterruptionTests
{
    private const string Mapped = "buhlmann-straub/fit?refit=true&group=Fleet&period=Year&weight=Premium&thousands=Premium"
        + "&loss=Incurred,ALAE,-Salvage&holdoutPeriods=2024";

    private static readonly string Losses = string.Join('\n', WholeJobTests.Fleets(2021, 2024).Replace("Loss", "Incurred").Split('\n')
        .Select((line, row) => row == 0 ? $"{line},ALAE,Salvage" : $"{line},{row * 7 % 40},{row % 3}"));

    [Needs("chromium")]
    public async Task Columns_and_settings_outlast_a_mended_file_another_question_Back_and_a_reload()
    {
        await using var bench = await Open("buhlmann-straub/fit");
        await bench.PickText("observations", Losses.Replace("Fleet B,2022,", "Fleet B,2022,x"));
        await bench.Fill(
            ("observations.loss", "Incurred"), ("observations.loss-1", "ALAE"), ("observations.loss-2", "-Salvage"),
            ("observations.thousands", "Premium"), ("holdoutPeriods[0]", "2024"));
        Assert.Contains("row 7", await bench.Refusal());
        await bench.PickText("observations", Losses);
        Assert.False(await bench.Has(".refusal"));
        await bench.AssertAnswers(Mapped, ("observations", Losses));

        await bench.Go("trend/fit");
        await bench.Page.GoBackAsync();
        await bench.Page.WaitForSelectorAsync("#exhibit");
        await bench.Press("#sample");
        await bench.Press("#undo");
        await bench.AssertAnswers(Mapped, ("observations", Losses));

        await bench.Page.TypeAsync("#key", "open-sesame");
        await bench.Page.ReloadAsync();
        Assert.Contains("pick my-observations.csv again", await bench.Refusal());
        Assert.DoesNotMatch(
            "sesame|Fleet B", await bench.Page.EvaluateExpressionAsync<string>("JSON.stringify([sessionStorage, localStorage])"));
        await bench.PickText("observations", Losses);
        await bench.AssertAnswers(Mapped, ("observations", Losses));
    }

    [Needs("chromium")]
    public async Task Pasted_cells_outlast_a_lost_connection_and_a_reload()
    {
        var fleets = WholeJobTests.Fleets(2021, 2024);
        await using var bench = await Open("buhlmann-straub/fit");
        await bench.Page.SetOfflineModeAsync(true);
        await bench.Paste("#cell-observations-1-0", fleets.Replace(',', '\t'));
        Assert.Contains("Your work is kept", await bench.Refusal());
        await bench.Page.SetOfflineModeAsync(false);
        await bench.Page.WaitForSelectorAsync(At("observations.group"));
        Assert.False(await bench.Has(".refusal"));
        await bench.Page.ReloadAsync();
        await bench.AssertAnswers("buhlmann-straub/fit?refit=true&group=Fleet&period=Year&weight=Premium", ("observations", fleets));
    }

    [Needs("chromium")]
    public async Task Files_that_are_dropped_before_the_key_is_typed_wait_for_it()
    {
        await using var bench = await Open("rate-books/rerate", "Auth__ApiKeys__0=open-sesame");
        Assert.Contains("needs a key", await bench.Read("#needs-key"));
        await bench.Drop($"rate-books/{Path.GetFileName(Directory.GetFiles(Sample("rate-books"), "fleet*2027*").Single())}", "fleets.csv");
        await bench.Page.WaitForSelectorAsync("#notice:not(:empty)");
        await bench.Page.Press("#needs-key button");
        await bench.Page.WaitForSelectorAsync("#key:focus");
        await bench.Page.Keyboard.TypeAsync("open-sesame");
        await bench.Page.WaitForSelectorAsync(At("history.risk"));
        await bench.Fill(("figure", "estimate"));
        Assert.Contains("every risk counts alike", await bench.Exhibit());
        Assert.Equal("", await bench.Read("#needs-key"));
        await bench.Press("#copy");
        Assert.Matches(@"history.risk=Fleet[\s\S]*X-Api-Key: \$KEY", await bench.Read("#command"));
    }

    [Needs("chromium")]
    public async Task A_double_click_sends_one_request_even_if_the_first_is_answered_before_the_second()
    {
        await using var bench = await Open("limited-fluctuation/standard");
        await bench.Press("#sample");
        var sent = 0;
        bench.Page.Request += (_, call) => sent += call.Request.Method == HttpMethod.Post ? 1 : 0;
        await bench.Page.ClickAsync("#run");
        await bench.Page.WaitForSelectorAsync("#answer");
        await bench.Page.EvaluateExpressionAsync("run.dispatchEvent(new MouseEvent('click', { detail: 2, cancelable: true }))");
        await bench.Settle();
        Assert.Equal(1, sent);
    }

    [Needs("chromium")]
    public async Task The_keyboard_alone_goes_from_the_first_screen_to_an_exhibit_and_cancels_a_slow_upload()
    {
        await using var bench = await Open("");
        var page = bench.Page;
        await TabTo(page, "[href='#trend/fit']");
        await page.Keyboard.PressAsync("Enter");
        await page.WaitForSelectorAsync("#heading:focus");
        await TabTo(page, "#cell-series-1-0");
        await page.Keyboard.TypeAsync("2021\n2022\n2023\n2024");
        await page.Keyboard.PressAsync("Tab");
        foreach (var value in new[] { "133.1", "121", "110", "100" })
        {
            await page.Keyboard.TypeAsync(value);
            await page.Keyboard.PressAsync("ArrowUp");
        }

        await TabTo(page, "#run");
        await page.Keyboard.PressAsync("Enter");
        await page.WaitForSelectorAsync("#answer:focus");
        Assert.Matches(@"&#x2B;10\.0+%", await bench.Read("#exhibit", "srcdoc"));

        await bench.Go("buhlmann-straub/fit");
        await bench.PickText(
            "observations", "group,value\n" + string.Concat(Enumerable.Range(0, 200_000).Select(row => $"G{row % 50},{row % 7}\n")));
        await page.EmulateNetworkConditionsAsync(new() { Upload = 10_000, Download = -1, Latency = 0 });
        await TabTo(page, "#run");
        await page.Keyboard.PressAsync("Enter");
        await page.WaitForFunctionAsync("() => document.querySelector('progress')?.value > 0");
        await TabTo(page, "#cancel");
        await page.Keyboard.PressAsync("Enter");
        Assert.StartsWith("Cancelled.", await bench.Read("#refusal:focus"));
    }

    private static async Task TabTo(IPage page, string selector)
    {
        for (var presses = 0; await page.QuerySelectorAsync($"{selector}:focus") is null; presses++)
        {
            Assert.True(presses < 200, $"Tab does not reach {selector}.");
            await page.Keyboard.PressAsync("Tab");
        }
    }
}
