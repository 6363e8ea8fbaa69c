using Credibility.Api.Catalog;
using Deque.AxeCore.Commons;
using static Credibility.Api.Tests.Workbench.Bench;

namespace Credibility.Api.Tests.Workbench;

public class EveryQuestionTests
{
    private const string Violations =
        "axe.run({ iframes: false }).then(found => found.violations.map(each => `${each.id}: ${each.nodes[0].html}`).join('\\n'))";

    [Needs("chromium")]
    public async Task Each_method_is_on_the_first_screen_and_its_sample_gives_the_examples_exhibit_accessibly_on_a_phone()
    {
        await using var bench = await Open("");
        var page = bench.Page;
        await page.SetViewportAsync(new() { Width = 390, Height = 800 });
        await page.EvaluateExpressionAsync(new BundledAxeScriptProvider().GetScript());
        Assert.Equal("", await page.EvaluateExpressionAsync<string>(Violations));
        var routes = await page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('.jobs a')].map(link => link.hash.slice(1))");
        Assert.Equal(AllMethods.List.Select(method => method.Route).Append("rate-books/rerate").Order(), routes.Order());
        foreach (var route in routes)
        {
            await bench.Go(route);
            await bench.Press("#sample");
            var exhibit = await bench.Exhibit();
            Assert.False(await bench.Has(".refusal, .asked, .hint"), route);
            Assert.Equal("", await page.EvaluateExpressionAsync<string>(Violations));
            Assert.Equal((route, 390), (route, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth")));
            if (AllMethods.TryFind(route) is { } method)
            {
                Assert.Contains($"| {method.Question} |", File.ReadAllText($"{Service.Root}/docs/choosing.md"));
                var expected = await Service.Client.Post($"{route}?format=html{(method.CanFile ? "&refit=true" : "")}", method.Example);
                Assert.Equal(Workings(expected.Text), Workings(exhibit));
            }
        }
    }

    [Needs("chromium")]
    public async Task A_second_exhibit_is_drawn_and_printed()
    {
        await using var bench = await Open("buhlmann-straub/fit");
        await bench.Press("#sample");
        await bench.Exhibit();
        await bench.Fill(("title", "Again"));
        Assert.False(await bench.Has("#answer"));
        Assert.Contains("<h1>Again</h1>", await bench.Exhibit());
        await (await bench.Page.QuerySelectorAsync("#exhibit")).AssertDrawn();
        await bench.Page.EvaluateExpressionAsync("void (exhibit.contentWindow.print = () => { document.body.id = 'printed'; })");
        await bench.Press("#print");
        Assert.True(await bench.Has("#printed"));
    }
}
