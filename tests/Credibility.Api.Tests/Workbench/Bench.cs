using System.Text.RegularExpressions;
using PuppeteerSharp;

namespace Credibility.Api.Tests.Workbench;

/// <summary>What a person does on the workbench's page.</summary>
internal static class Bench
{
    public const string Settled = "#busy[hidden]";
    private const string Outcome = "#answer:not([hidden]), #refusal:not([hidden])";

    public static async Task<IPage> Open(this IBrowser browser, RunningService service, string route)
    {
        var page = await browser.Open(new Uri((await service.Connect()).BaseAddress, "workbench/"));
        await page.WaitForSelectorAsync("#tables .drop");
        await page.SelectAsync("#question", route);
        return page;
    }

    public static async Task Drop(this IPage page, string table, string text)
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

    /// <summary>Waits for the file to be described again.</summary>
    public static async Task Redrawn(this IPage page, string selector, Func<IElementHandle, Task> change)
    {
        var control = await page.WaitForSelectorAsync(selector);
        await change(control);
        await page.WaitForFunctionAsync("control => !control.isConnected", control);
    }

    public static Task Choose(this IPage page, string list, string column) => page.Redrawn(list, control => control.SelectAsync(column));

    public static string At(string path) => $"[data-path='{path}']";

    public static Task Paste(this IPage page, string path, string cells) => page.EvaluateFunctionAsync(
        """
        (selector, text) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData('text/plain', text);
          document.querySelector(selector).dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }));
        }
        """,
        At(path),
        cells);

    /// <summary>Enters a value box by box. A list of flat records is pasted, under its headings.</summary>
    public static async Task Enter(this IPage page, string path, JsonNode value)
    {
        static JsonNode[] Leaves(JsonNode record) => [.. Calls.Nodes(record).OfType<JsonValue>()];
        if (value is JsonArray rows and [JsonObject first, ..] && !Calls.Nodes(first).OfType<JsonArray>().Any())
        {
            var lines = rows.Select(row => string.Join('\t', Leaves(row).Select(cell => $"{cell}")));
            var headings = string.Join('\t', Leaves(first).Select(cell => cell.GetPropertyName()));
            await page.Paste($"{path}[0].{first.First().Key}", string.Join("\r\n", lines.Prepend(headings)));
        }
        else if (value is JsonValue)
        {
            await page.EvaluateFunctionAsync(
                "(at, value) => Object.assign(document.querySelector(at), { value }).dispatchEvent(new Event('input', { bubbles: true }))",
                At(path),
                $"{value}");
        }
        else
        {
            foreach (var inner in Calls.Nodes(value).Where(node => node.Parent == value))
            {
                await page.Enter(path + inner.GetPath()[value.GetPath().Length..], inner);
            }
        }
    }

    /// <summary>Gets the exhibit, and asserts that the browser drew it. A blank frame has its text too.</summary>
    public static async Task<string> Exhibit(this IPage page)
    {
        await page.Press("#run");
        Assert.True(await page.Read(Outcome, "id") == "answer", await page.Read("#refusal"));
        await (await page.QuerySelectorAsync("#exhibit")).AssertDrawn();
        return await page.Read("#exhibit[sandbox='']", "srcdoc");
    }

    /// <summary>An exhibit from its headline to its inputs, without what only a file adds.</summary>
    public static string Workings(this string exhibit) =>
        Regex.Replace(exhibit.Split("<main>")[1].Split("<h2>Inputs")[0], "<li class=\"read\">.*?</li>", "");

    /// <summary>A picture of a white frame packs to a few kilobytes, and one of an exhibit to many times that.</summary>
    public static async Task AssertDrawn(this IElementHandle frame)
    {
        await frame.EvaluateFunctionAsync("frame => frame.scrollIntoView({ block: 'center' })");
        for (var tries = 0; (await frame.ScreenshotDataAsync(new() { CaptureBeyondViewport = false })).Length < 15_000; tries++)
        {
            Assert.True(tries < 20, "The frame is blank.");
            await Task.Delay(250);
        }
    }

    public static async Task<string> Downloaded(string path)
    {
        for (var tries = 0; tries < 600 && !File.Exists(path); tries++)
        {
            await Task.Delay(100);
        }

        return path;
    }
}
