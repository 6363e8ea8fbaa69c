using System.Security.Cryptography;
using System.Text;
using Credibility.Api.Hosting;
using Credibility.Api.Methods;
using Credibility.Api.Problems;
using Credibility.Api.Writing;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Credibility.Api.Exhibits;

/// <summary>Renders exhibits: pages that hold their own style, run no script and ask for nothing else.</summary>
internal static class ExhibitPages
{
    public static string Style { get; } = Encoding.UTF8.GetString(Resources.Read("exhibit.css")).ReplaceLineEndings("\n");

    /// <summary>Allows the one style sheet, by its hash. The page repeats it, so that it still holds in a saved copy.</summary>
    public static string Policy { get; } = $"default-src 'none'; style-src 'sha256-{Hash(Style)}'; base-uri 'none'; form-action 'none'";

    // The components need no service but an encoder that leaves accents readable.
    private static ServiceProvider Services { get; } = new ServiceCollection()
        .AddSingleton(System.Text.Encodings.Web.HtmlEncoder.Create(System.Text.Unicode.UnicodeRanges.All)).BuildServiceProvider();

    public static void SetHeaders(HttpResponse response)
    {
        response.ContentType = $"{ResultFormats.Html}; charset=utf-8";
        response.Headers.ContentSecurityPolicy = $"{Policy}; frame-ancestors 'none'";
    }

    public static byte[] Render(Answer answer) => Render<Exhibit>(new() { [nameof(Exhibit.Answer)] = answer });

    /// <summary>Each method's example, open to all like Swagger UI, and rendered once.</summary>
    public static WebApplication MapExhibits(this WebApplication app)
    {
        var pages = Catalog.Methods.ToDictionary(method => method.Slug, method => new Lazy<byte[]>(() => Render(Example(method))));
        app.MapGet("/exhibits", context => SendAsync(context, Render<Gallery>([])));
        app.MapGet("/exhibits/{method}", context => pages.TryGetValue($"{context.GetRouteValue("method")}", out var page)
            ? SendAsync(context, page.Value)
            : throw new RefusalException(404, "not-found", "There is no such exhibit. /exhibits lists them."));
        return app;
    }

    private static string Hash(string text) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static Answer Example(Method method) =>
        method.Read(method.Example, new(new Limits(), CancellationToken.None)).Answer(CancellationToken.None);

    private static Task SendAsync(HttpContext context, byte[] page)
    {
        SetHeaders(context.Response);
        return context.Response.Body.WriteAsync(page).AsTask();
    }

    // No component waits for anything, so the renderer finishes before it returns.
    private static byte[] Render<TComponent>(Dictionary<string, object?> parameters)
        where TComponent : IComponent
    {
        using var renderer = new HtmlRenderer(Services, NullLoggerFactory.Instance);
        return Encoding.UTF8.GetBytes(
            renderer.Dispatcher
                .InvokeAsync(async () =>
                    (await renderer.RenderComponentAsync<TComponent>(ParameterView.FromDictionary(parameters))).ToHtmlString())
                .GetAwaiter().GetResult());
    }
}
