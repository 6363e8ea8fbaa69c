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

    /// <summary>Allows the one style sheet, by its hash. The page repeats it, so that it still holds in a saved copy.</summary>
    public static string Policy { get; } = $"default-src 'none'; style-src 'sha256-{Hash(Style)}'; base-uri 'none'; form-action 'none'";

    // The components need no service but an encoder that leaves accents readable.
    private static ServiceProvider Services { get; } = new ServiceCollection()
        .AddSingleton(System.Text.Encodings.Web.HtmlEncoder.Create(System.Text.Unicode.UnicodeRanges.All)).BuildServiceProvider();

    public static void SetHeaders(HttpResponse response)
    {
        response.ContentType = $"{MediaType}; charset=utf-8";
        response.Headers.ContentSecurityPolicy = $"{Policy}; frame-ancestors 'none'";
    }

    public static byte[] Render(Answer answer) => Render<Exhibit>(new() { [nameof(Exhibit.Answer)] = answer });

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
