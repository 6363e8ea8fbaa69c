using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Credibility.Api.Tests.Hosting;

/// <summary>A server of the test's own on loopback, which stands in for an issuer or a collector.</summary>
internal static class Peer
{
    public static async Task<WebApplication> Start(RequestDelegate answer)
    {
        var builder = WebApplication.CreateSlimBuilder(["--urls", "http://127.0.0.1:0"]);
        builder.Logging.ClearProviders();
        var peer = builder.Build();
        peer.Run(answer);
        await peer.StartAsync();
        return peer;
    }
}
