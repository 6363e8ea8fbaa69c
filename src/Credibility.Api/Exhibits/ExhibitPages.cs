using System.Security.Cryptography;
using System.Text;
using Credibility.Api.Methods;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Credibility.Api.Exhibits;

/// <summary>Renders exhibits: pages that hold their own style, run no script and ask for nothing else.</summary>
internal static class ExhibitPages
{
    public const string MediaType = "text/html";

    public static string Style { get; } = Encoding.UTF8.GetString(Resources.Read("exhibit.css")).ReplaceLineEndings("\n");

    public static string StyleHash { get; } = $"'sha256-{Hash(Style)}'";

    /// <summary>Allows the one style sheet, by its hash. The page repeats it, so that it still holds in a saved copy.</summary>
    public static string Policy { get; } = $"default-src 'none'; style-src {StyleHash}; base-uri 'none'; form-action 'none'";

    // The components need no service but an encoder that leaves accents readable.
    private static ServiceProvider Services { get; } = new ServiceCollection()
        .AddSingleton(System.Text.Encodings.Web.HtmlEncoder.Create(System.Text.Unicode.UnicodeRanges.All)).BuildServiceProvider();

    public static void SetHeaders(HttpResponse response)
    {
        response.ContentType = $"{MediaType}; charset=utf-8";
        response.Headers.ContentSecurityPolicy = $"{Policy}; frame-ancestors 'none'";
    }

    /// <summary>Maps a page whose links are relative, as they must be under a path prefix. A closing slash would break them.</summary>
    public static void MapPage(this WebApplication app, string name, RequestDelegate send) => app.MapGet($"/{name}", context =>
        context.Request.Path.Value!.EndsWith('/') ? Results.Redirect($"../{name}").ExecuteAsync(context) : send(context));

    public static byte[] Render(Answer answer, ExhibitOptions options) =>
        Render<Exhibit>(new() { [nameof(Exhibit.Answer)] = answer, [nameof(Exhibit.Options)] = options });

    // No component waits for anything, so the renderer finishes before it returns.
    public static byte[] Render<TComponent>(Dictionary<string, object?> parameters)
        where TComponent : IComponent
    {
        using var renderer = new HtmlRenderer(Services, NullLoggerFactory.Instance);
        return Encoding.UTF8.GetBytes(
            renderer.Dispatcher
                .InvokeAsync(async () =>
                    (await renderer.RenderComponentAsync<TComponent>(ParameterView.FromDictionary(parameters))).ToHtmlString())
                .GetAwaiter().GetResult());
    }

    private static string Hash(string text) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
