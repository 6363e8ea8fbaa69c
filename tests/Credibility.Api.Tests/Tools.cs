using PuppeteerSharp;

namespace Credibility.Api.Tests;

/// <summary>A test that needs a program on PATH. .ci/run installs them all.</summary>
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(params string[] programs) =>
        Skip = programs.FirstOrDefault(program => Tools.Find(program) is null) is { } lacking ? $"Put {lacking} on PATH." : null;
}

internal static class Tools
{
    public static string Find(string program) => Environment.GetEnvironmentVariable(program.ToUpperInvariant())
        ?? Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .SelectMany(folder => (program == "chromium" ? [program, "chromium-browser", "google-chrome"] : new[] { program })
                .Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);

    public static Task<IBrowser> Browser() => Puppeteer.LaunchAsync(new()
    {
        ExecutablePath = Find("chromium"),
        Timeout = 120_000,
        Args = ["--disable-gpu", "--disable-quic", "--disable-component-update", .. Environment.IsPrivilegedProcess
            ? ["--no-sandbox"]
            : Array.Empty<string>()],
    });

    public static async Task<IPage> Open(this IBrowser browser, Uri address)
    {
        var page = await browser.NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = 60_000;
        await page.GoToAsync(address.ToString());
        return page;
    }

    public static async Task Press(this IPage page, string selector) =>
        await (await page.WaitForSelectorAsync(selector)).EvaluateFunctionAsync("element => element.click()");

    public static async Task<string> Read(this IPage page, string selector, string property = "textContent") =>
        await (await page.WaitForSelectorAsync(selector)).EvaluateFunctionAsync<string>($"element => element.{property}");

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
