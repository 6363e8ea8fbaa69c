using System.Diagnostics;
using Credibility.Api.Problems;
using Credibility.Api.Settings;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace Credibility.Api.Hosting;

/// <summary>The edition of a rate book that a request used.</summary>
internal sealed record LoggedEdition(string Label);

/// <summary>Who called: the name of a key's setting, or a token's subject.</summary>
internal sealed record LoggedCaller(string Name);

/// <summary>One event a request. It never holds the query, the body or a refusal's detail, which have the caller's figures.</summary>
internal static class RequestLog
{
    private const string ReadableLine = "{Timestamp:HH:mm:ss} {Level:u3} {Message:lj} {TraceId}{NewLine}{Exception}";

    public static WebApplicationBuilder AddLog(this WebApplicationBuilder builder)
    {
        var log = new LoggerConfiguration()
            .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .MinimumLevel.Override("System", LogEventLevel.Warning)
            .MinimumLevel.Override("Microsoft.Hosting.Lifetime", LogEventLevel.Information);
        if (builder.Configuration.GetSection("Serilog").Exists())
        {
            try
            {
                log.ReadFrom.Configuration(builder.Configuration);
            }
            catch (InvalidOperationException fault)
            {
                throw new SettingException($"The section Serilog is not valid. {fault.Message}");
            }
        }

        var sink = new StandardOutputSink(
            builder.Environment.IsDevelopment() ? new MessageTemplateTextFormatter(ReadableLine) : new CompactJsonFormatter());
        builder.Services.AddSerilog(log.WriteTo.Sink(sink).CreateLogger(), dispose: true);
        return builder;
    }

    public static WebApplication UseRequestLog(this WebApplication app)
    {
        var log = app.Logger;
        var metrics = app.Services.GetRequiredService<Metrics>();
        var answered = LoggerMessage.Define<string, int, double, string?>(
            LogLevel.Information, 1, "{Route} answered {Status} in {DurationMs} ms {Code}");
        var answeredByBook = LoggerMessage.Define<string, int, double, string?, string>(
            LogLevel.Information, 1, "{Route} answered {Status} in {DurationMs} ms {Code} by {RateBook}");
        app.Use(async (context, next) =>
        {
            var start = Stopwatch.GetTimestamp();
            context.Response.Headers["Engine-Version"] = Engine.Version;
            context.Response.Headers.XContentTypeOptions = "nosniff";
            await next(context);
            var route = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText
                ?? (context.Request.Path.StartsWithSegments("/swagger") ? "/swagger" : "(no route)");
            var problem = context.Features.Get<Problem>();
            if (problem is { Status: not StatusCodes.Status499ClientClosedRequest })
            {
                metrics.CountRefusal(problem.Code);
            }

            var milliseconds = Math.Round(Stopwatch.GetElapsedTime(start).TotalMilliseconds, 3);
            var (status, code) = (problem?.Status ?? context.Response.StatusCode, problem?.Code ?? "ok");
            using var caller = context.Features.Get<LoggedCaller>() is { } known
                ? log.BeginScope(new KeyValuePair<string, object>[] { new("Caller", known.Name) })
                : null;
            if (context.Features.Get<LoggedEdition>() is { } edition)
            {
                answeredByBook(log, route, status, milliseconds, code, edition.Label, null);
            }
            else
            {
                answered(log, route, status, milliseconds, code, null);
            }
        });
        return app;
    }
}
