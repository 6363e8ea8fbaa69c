using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Credibility.Api.Tests.Hosting;

public class GatewayTests
{
    [Needs("nginx", "chromium")]
    public async Task Swagger_UI_the_gallery_and_the_workbench_work_under_a_prefix()
    {
        using var service = new RunningService();
        var folder = Directory.CreateTempSubdirectory();
        var port = FreePort();
        string[] kinds = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        await File.WriteAllTextAsync($"{folder}/nginx.conf", $$"""
            daemon off; master_process off; pid {{folder}}/pid; events {}
            http {
              access_log off; {{string.Concat(kinds.Select(kind => $"{kind}_temp_path {folder}/{kind};"))}}
              server { listen 127.0.0.1:{{port}}; location /pricing/ { proxy_pass {{(await service.Connect()).BaseAddress}}; } }
            }
            """);
        using var nginx = Process.Start(Tools.Find("nginx"), ["-e", $"{folder}/errors", "-c", $"{folder}/nginx.conf"]);
        try
        {
            await using var browser = await Tools.Browser();
            var front = new Uri($"http://127.0.0.1:{port}/pricing/");
            var page = await browser.Open(front);
            const string Estimate = "[id$='-BuhlmannEstimate']";
            await page.Press($"{Estimate} .opblock-summary-control");
            await page.WaitForSelectorAsync($"{Estimate} .execute");
            await Task.Delay(1500);
            await page.Press($"{Estimate} .execute");
            Assert.Contains("\"credibility\"", await page.Read($"{Estimate} .live-responses-table .highlight-code"));
            Assert.Equal($"{front}workbench", await page.Read(".information-container a[href$=workbench]", "href"));

            await page.GoToAsync($"{front}exhibits/");
            Assert.Equal(HttpStatusCode.OK, (await page.GoToAsync(await page.Read(".gallery a", "href"))).Status);

            await page.GoToAsync($"{front}workbench");
            await page.Press("[href='#buhlmann-straub/fit']");
            await page.Press("#sample");
            await page.Press("#run");
            Assert.Contains("Result and workings", await page.Read("#exhibit", "srcdoc"));
        }
        finally
        {
            nginx.Kill();
            folder.Delete(recursive: true);
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
