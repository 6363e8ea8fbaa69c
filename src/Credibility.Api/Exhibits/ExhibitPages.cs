using Credibility.Api.Methods;

namespace Credibility.Api.Exhibits;

internal static class ExhibitPages
{
    public static void SetHeaders(HttpResponse response) => response.ContentType = "text/html";
    public static byte[] Render(Answer answer) => [(byte)answer.Files.Count];
    public static WebApplication MapExhibits(this WebApplication app) => app;
}
