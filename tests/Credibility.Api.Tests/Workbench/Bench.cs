using System.Text.RegularExpressions;
using PuppeteerSharp;

namespace Credibility.Api.Tests.Workbench;

/// <summary>A service and a browser of a test's own, and what a person does on the workbench's page.</summary>
internal sealed class Bench : IAsyncDisposable
{
    private readonly List<string> _errors = [];
    private RunningService _service;
    private IBrowser _browser;

    public IPage Page { get; private set; }

    /// <summary>Where files are picked from, and downloads go.</summary>
    public DirectoryInfo Folder { get; } = Directory.CreateTempSubdirectory();

    public static async Task<Bench> Open(string route, params string[] environment)
    {
        var bench = new Bench { _service = new(environment), _browser = await Tools.Browser() };
        bench.Page = await bench._browser.Open(new Uri((await bench._service.Connect()).BaseAddress, $"workbench#{route}"));
        bench.Page.PageError += (_, error) => bench._errors.Add(error.Message);
        await bench.Page.Client.SendAsync("Page.setDownloadBehavior", new { behavior = "allow", downloadPath = bench.Folder.FullName });
        await bench.Settle();
        return bench;
    }

    /// <summary>The control for a path in the request.</summary>
    public static string At(string path) => $"[id='at-{path}']";

    public static string Sample(string name) => $"{Service.Root}/samples/{name}";

    public Task Settle() => Page.WaitForSelectorAsync("main:not([aria-busy])");

    public Task<string> Read(string selector, string property = "textContent") => Page.Read(selector, property);

    public Task<string> ValueAt(string path) => Read(At(path), "value");

    public async Task<bool> Has(string selector) => await Page.QuerySelectorAsync(selector) is not null;

    public async Task Go(string route)
    {
        await Page.EvaluateFunctionAsync("route => new Promise(done => { onhashchange = () => done(); location.hash = route; })", route);
        await Settle();
    }

    public async Task Press(string selector)
    {
        await Page.Press(selector);
        await Settle();
    }

    public Task PressButton(string label) => Press($"xpath///button[starts-with(., '{label}') or @aria-label = '{label}']");

    public async Task Choose(string selector, string value)
    {
        Assert.True(await Has($"{selector} option[value='{value}']"), $"{selector} does not offer {value}.");
        await Page.SelectAsync(selector, value);
        await Settle();
    }

    /// <summary>Puts a text in a box, or picks a choice, in place of what is there.</summary>
    public async Task Fill(params (string Path, string Text)[] boxes)
    {
        foreach (var (path, text) in boxes)
        {
            await (await Page.WaitForSelectorAsync(At(path))).EvaluateFunctionAsync(
                "(box, value) => { box.value = value; for (const type of ['input', 'change']) box.dispatchEvent(new Event(type)); }", text);
        }

        await Settle();
    }

    public async Task Paste(string selector, string cells)
    {
        await (await Page.WaitForSelectorAsync(selector)).EvaluateFunctionAsync(
            """
            (box, text) => {
              const clipboardData = new DataTransfer();
              clipboardData.setData('text/plain', text);
              box.dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }));
            }
            """,
            cells);
        await Settle();
    }

    public async Task Pick(string picker, params string[] paths)
    {
        await (await Page.WaitForSelectorAsync(picker)).UploadFileAsync(paths);
        await Settle();
    }

    /// <summary>Saves a text, always under one name for a table, and picks it.</summary>
    public async Task PickText(string table, string text)
    {
        await File.WriteAllTextAsync($"{Folder}/my-{table}.csv", text);
        await Pick($"#file-{table}", $"{Folder}/my-{table}.csv");
    }

    /// <summary>Drops the samples of these names on the form.</summary>
    public async Task Drop(params string[] names)
    {
        await Page.EvaluateFunctionAsync(
            """
            (names, texts) => {
              const dataTransfer = new DataTransfer();
              names.forEach((name, place) => dataTransfer.items.add(new File([texts[place]], name)));
              document.querySelector('form').dispatchEvent(new DragEvent('drop', { dataTransfer }));
            }
            """,
            names,
            names.Select(name => File.ReadAllText(Sample(name))).ToArray());
    }

    public async Task<string> Exhibit()
    {
        await Press("#run");
        Assert.True(await Has("#answer"), await Read("main", "innerText"));
        return await Read("#exhibit", "srcdoc");
    }

    public async Task<string> Refusal()
    {
        await Press("#run");
        Assert.False(await Has("#answer"));
        return await Read("#refusal");
    }

    /// <summary>Asserts that the page's exhibit has the workings that the API gives for a call with these files.</summary>
    public async Task AssertAnswers(string call, params (string Table, string Text)[] files)
    {
        using var client = await _service.Connect();
        var expected = await client.Post($"{call}&format=html", Calls.Form(files));
        Assert.True(expected.Status == 200, expected.Text);
        Assert.Equal(Workings(expected.Text), Workings(await Exhibit()));
    }

    /// <summary>An exhibit from its headline to its inputs, without what only a file adds.</summary>
    public static string Workings(string exhibit) =>
        Regex.Replace(exhibit.Split("<main>")[1].Split("<h2>Inputs")[0], "<li class=\"read\">.*?</li>", "");

    public Task<string> Downloaded(string name) => Tools.Downloaded($"{Folder}/{name}");

    public async ValueTask DisposeAsync()
    {
        await _browser.DisposeAsync();
        _service.Dispose();
        Folder.Delete(recursive: true);
        Assert.Empty(_errors);
    }
}
