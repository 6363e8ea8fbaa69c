using Credibility.Api.Exhibits;
using Credibility.Api.Methods;
using Credibility.Formats;

namespace Credibility.Api.Workbench;

/// <summary>The workbench's own files. They are open to all, like Swagger UI; its calls carry the user's key.</summary>
internal static class WorkbenchRoutes
{
    private static readonly string[] Assets =
        [.. typeof(WorkbenchRoutes).Assembly.GetManifestResourceNames().Where(name => Path.GetExtension(name) is ".js" or ".css")];

    // A frame made from text inherits this policy, so it allows the exhibits' style sheet too.
    private static readonly string Policy = $"default-src 'none'; script-src 'self'; style-src 'self' {ExhibitPages.StyleHash}; "
        + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static WebApplication MapWorkbench(this WebApplication app)
    {
        app.MapPage("workbench", context => SendAsync(context, "workbench.html", "text/html"));
        app.MapGet("/workbench/{*file:minlength(1)}", context => context.GetRouteValue("file") is string file && Assets.Contains(file)
            ? SendAsync(context, file, file.EndsWith(".js", StringComparison.Ordinal) ? "text/javascript" : "text/css")
            : throw new RefusalException(Code.NotFound, $"There is no such file. The workbench is at /workbench."));
        return app;
    }

    private static Task SendAsync(HttpContext context, string file, string mediaType)
    {
        context.Response.ContentType = $"{mediaType}; charset=utf-8";
        context.Response.Headers.ContentSecurityPolicy = Policy;
        context.Response.Headers.CacheControl = "no-cache";
        return context.Response.Body.WriteAsync(Resources.Read(file)).AsTask();
    }
}
