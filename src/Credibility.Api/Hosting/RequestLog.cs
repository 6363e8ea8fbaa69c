using System.Diagnostics;
using Credibility.Api.Problems;
using Credibility.Api.Settings;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;
using Serilog.Parsing;

namespace Credibility.Api.Hosting;

/// <summary>The edition of a rate book that a request used.</summary>
internal sealed record LoggedEdition(string Label);

/// <summary>Who called: the name of a key's setting, or a token's subject.</summary>
internal sealed record LoggedCaller(string Name);

/// <summary>One event a request. It never holds the query, the body or a refusal's detail, which have the caller's figures.</summary>
internal static class RequestLog
{
    private const string ReadableLine = "{Timestamp:HH:mm:ss} {Level:u3} {Message:lj} {TraceId}{NewLine}{Exception}";

    private static readonly MessageTemplate Answered =
        new MessageTemplateParser().Parse("{Route} answered {Status} in {DurationMs} ms {Code}");
    private static readonly MessageTemplate AnsweredByBook = new MessageTemplateParser().Parse(Answered.Text + " by {RateBook}");
    private static readonly StructureValue EventId = new([new("Id", new ScalarValue(1))]);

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
        var log = app.Services.GetRequiredService<Serilog.ILogger>().ForContext(Constants.SourceContextPropertyName, "Credibility.Api");
        var metrics = app.Services.GetRequiredService<Metrics>();
        app.Use(async (context, next) =>
        {
            var start = Stopwatch.GetTimestamp();
            context.Response.Headers["Engine-Version"] = Engine.Version;
            context.Response.Headers.XContentTypeOptions = "nosniff";
            await next(context);
            var problem = context.Features.Get<Problem>();
            if (problem is { Status: not StatusCodes.Status499ClientClosedRequest })
            {
                metrics.CountRefusal(problem.Code);
            }

            if (log.IsEnabled(LogEventLevel.Information))
            {
                log.Write(EventOf(context, problem, Stopwatch.GetElapsedTime(start)));
            }
        });
        return app;
    }

    // Made here, since passing it through the framework's logger costs a rating call a twentieth of its time.
    private static LogEvent EventOf(HttpContext context, Problem? problem, TimeSpan duration)
    {
        var properties = new Dictionary<string, LogEventPropertyValue>(12) { ["EventId"] = EventId };
        void Add(string name, object? value)
        {
            if (value is not null)
            {
                properties[name] = new ScalarValue(value);
            }
        }

        var edition = context.Features.Get<LoggedEdition>();
        Add("Route", (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText
            ?? (context.Request.Path.StartsWithSegments("/swagger") ? "/swagger" : "(no route)"));
        Add("Status", problem?.Status ?? context.Response.StatusCode);
        Add("DurationMs", Math.Round(duration.TotalMilliseconds, 3));
        Add("Code", problem?.Code ?? "ok");
        Add("RateBook", edition?.Label);
        Add("Caller", context.Features.Get<LoggedCaller>()?.Name);
        Add("RequestId", context.TraceIdentifier);
        Add("RequestPath", context.Request.Path.ToString());
        Add("ConnectionId", context.Connection.Id);
        return LogEvent.UnstableAssembleFromParts(
            DateTimeOffset.Now, LogEventLevel.Information, null, edition is null ? Answered : AnsweredByBook, properties,
            Activity.Current?.TraceId ?? default, Activity.Current?.SpanId ?? default);
    }
}
