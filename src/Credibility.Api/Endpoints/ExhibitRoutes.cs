using Credibility.Api.Catalog;
using Credibility.Api.Exhibits;
using Credibility.Formats;

namespace Credibility.Api.Endpoints;

internal static class ExhibitRoutes
{
    /// <summary>Each method's example, open to all like Swagger UI, and rendered once.</summary>
    public static WebApplication MapExhibits(this WebApplication app)
    {
        var pages = AllMethods.List.ToDictionary(
            method => method.Slug, method => new Lazy<byte[]>(() => ExhibitPages.Render(method.ExampleAnswer, new() { IsExample = true })));
        var gallery = new Lazy<byte[]>(() => ExhibitPages.Render<Gallery>([]));
        app.MapPage("exhibits", context => SendAsync(context, gallery.Value));
        app.MapGet("/exhibits/{method}", context => pages.TryGetValue($"{context.GetRouteValue("method")}", out var page)
            ? SendAsync(context, page.Value)
            : throw new RefusalException(Code.NotFound, $"There is no such exhibit. /exhibits lists them."));
        return app;
    }

    private static Task SendAsync(HttpContext context, byte[] page)
    {
        ExhibitPages.SetHeaders(context.Response);
        return context.Response.Body.WriteAsync(page).AsTask();
    }
}
