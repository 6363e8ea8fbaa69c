using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Documentation;

public class WorkedExampleTests
{
    [Needs("curl", "bash")]
    public async Task The_annual_review_runs_as_written_and_its_exhibits_have_its_figures()
    {
        using var service = new RunningService();
        using var client = await service.Connect();
        var folder = Directory.CreateTempSubdirectory();
        File.Copy($"{Root}/samples/review.xlsx", $"{folder.CreateSubdirectory("samples")}/review.xlsx");
        var steps = (await File.ReadAllTextAsync($"{Root}/docs/annual-review.md")).Split("\n## ")[1..];

        Assert.Equal(3, steps.Length);
        foreach (var step in steps.Select(step => Regex.Split(step, "```(?:sh)?")))
        {
            var commands = step[1].Replace("localhost:8080", client.BaseAddress.Authority)
                .Replace("curl -s", "curl -s --fail --noproxy '*'");
            using var shell = Process.Start(new ProcessStartInfo("bash", ["-ec", commands]) { WorkingDirectory = folder.FullName });
            await shell.WaitForExitAsync();
            Assert.Equal(0, shell.ExitCode);

            var exhibit = WebUtility.HtmlDecode(await File.ReadAllTextAsync($"{folder}/{Regex.Match(commands, @"\w+\.html")}"));
            var figures = Regex.Matches(step[2], @"\+?\d[\d.,]+[\d%]");
            Assert.NotEmpty(figures);
            Assert.All(figures, figure => Assert.Contains($">{figure}<", exhibit));
            Assert.Contains("No warnings", exhibit);
        }

        folder.Delete(recursive: true);
    }
}
