using Credibility.Api.Settings;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Credibility.Api.Hosting;

/// <summary>Traces and metrics by OTLP, each only when OpenTelemetry's standard settings give it an endpoint.</summary>
internal static class Telemetry
{
    public static WebApplicationBuilder AddTelemetry(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<Metrics>();
        var everything = IsSet(builder.Configuration, "OTEL_EXPORTER_OTLP_ENDPOINT");
        var traces = IsSet(builder.Configuration, "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT") || everything;
        var metrics = IsSet(builder.Configuration, "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT") || everything;
        if (traces || metrics)
        {
            AddExporters(builder, traces, metrics);
        }

        return builder;
    }

    private static void AddExporters(WebApplicationBuilder builder, bool traces, bool metrics)
    {
        var telemetry = builder.Services.AddOpenTelemetry().ConfigureResource(resource =>
            resource.AddService("credibility-service", serviceVersion: Engine.Version).AddEnvironmentVariableDetector());
        if (traces)
        {
            telemetry.WithTracing(tracing => tracing
                .AddAspNetCoreInstrumentation(options => options.Filter = context => !context.Request.Path.StartsWithSegments("/health"))
                .AddOtlpExporter());
        }

        if (metrics)
        {
            telemetry.WithMetrics(meters =>
                meters.AddAspNetCoreInstrumentation().AddMeter(Metrics.Name, "System.Runtime").AddOtlpExporter());
        }
    }

    private static bool IsSet(ConfigurationManager configuration, string key) => configuration[key] is { Length: > 0 } endpoint
        && (Uri.TryCreate(endpoint, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? true
            : throw new SettingException($"{key} must be an http or https URL, such as http://collector:4317."));
}
