using Credibility.Api.Settings;
using Credibility.Formats;
using Microsoft.AspNetCore.Connections;

namespace Credibility.Api.Hosting;

/// <summary>The web server's own settings: where it listens, what it accepts and how it stops.</summary>
internal static class Server
{
    public const string DefaultUrl = "http://localhost:8080";

    private const int LongestQuery = 32 << 10;

    public static WebApplicationBuilder AddServer(this WebApplicationBuilder builder)
    {
        var limits = Limits.From(builder.Configuration);
        builder.Services.AddSingleton(limits).AddSingleton<BriefWork>().AddSingleton<HeavyWork>().AddHealthChecks()
            .AddCheck("scratch", TemporaryFolder.Check);
        builder.Services.AddSingleton<IMemoryPoolFactory<byte>, LargeBlocks>();

        // Brotli's reader cannot tell a body that is cut short.
        builder.Services.AddRequestDecompression(options => options.DecompressionProviders.Remove("br"));

        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = limits.ShutdownTime);

        // Routes count their own bytes. Kestrel's limit is only a backstop, since it resets a client that is still sending.
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;

            // Kestrel's own grace is 5 s. With this one, its least rate ends only a trickle that no time limit has ended.
            var grace = TimeSpan.FromSeconds(Math.Max(limits.IdleSeconds, Math.Max(limits.HeavySeconds, limits.BatchSeconds)) + 5);
            kestrel.Limits.MinRequestBodyDataRate = new(kestrel.Limits.MinRequestBodyDataRate!.BytesPerSecond, grace);
            kestrel.Limits.MinResponseDataRate = new(
                kestrel.Limits.MinResponseDataRate!.BytesPerSecond, TimeSpan.FromSeconds(limits.IdleSeconds + 5));
            kestrel.Limits.MaxRequestLineSize = 16 * LongestQuery;
            kestrel.Limits.MaxRequestBodySize = 4L * Math.Max(limits.TableBytes, 64 << 20);
        });
        string[] addresses = [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];
        if (addresses.All(key => string.IsNullOrEmpty(builder.Configuration[key]))
            && !builder.Configuration.GetSection("Kestrel:Endpoints").Exists())
        {
            builder.WebHost.UseUrls(DefaultUrl);
        }

        return builder;
    }

    /// <summary>Kestrel's own refusal has no body, so its limit is set far above this one.</summary>
    public static WebApplication UseQueryLimit(this WebApplication app)
    {
        app.Use((context, next) => context.Request.QueryString.Value?.Length > LongestQuery
            ? throw new RefusalException(
                Code.QueryTooLong, $"The query has over {LongestQuery} characters. Send its fields in the form's part named request.")
            : next(context));
        return app;
    }

    public static WebApplication MapHealth(this WebApplication app)
    {
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        app.MapHealthChecks("/health/ready");
        return app;
    }
}
