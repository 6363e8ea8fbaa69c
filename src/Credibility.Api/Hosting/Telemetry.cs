using Credibility.Api.Settings;
using OpenTelemetry;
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
        var (traces, metrics) = (IsWanted(builder.Configuration, "TRACES"), IsWanted(builder.Configuration, "METRICS"));
        if (!traces && !metrics)
        {
            return builder;
        }

        // Only UseOtlpExporter reads each signal's own settings.  It turns them all on, so an unwanted one gets an empty provider.
        var telemetry = builder.Services.AddOpenTelemetry().ConfigureResource(resource =>
            resource.AddService("credibility-service", serviceVersion: Engine.Version).AddEnvironmentVariableDetector());
        telemetry.UseOtlpExporter();
        if (traces)
        {
            telemetry.WithTracing(tracing => tracing
                .AddAspNetCoreInstrumentation(options => options.Filter = context => !context.Request.Path.StartsWithSegments("/health")));
        }
        else
        {
            builder.Services.AddSingleton(_ => Sdk.CreateTracerProviderBuilder().Build());
        }

        if (metrics)
        {
            telemetry.WithMetrics(meters => meters.AddAspNetCoreInstrumentation().AddMeter(Metrics.Name, "System.Runtime"));
        }
        else
        {
            builder.Services.AddSingleton(_ => Sdk.CreateMeterProviderBuilder().Build());
        }

        return builder;
    }

    private static bool IsWanted(ConfigurationManager configuration, string signal) =>
        (IsSet(configuration, "OTEL_EXPORTER_OTLP_ENDPOINT") | IsSet(configuration, $"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT"))
        && !"none".Equals(configuration[$"OTEL_{signal}_EXPORTER"]?.Trim(), StringComparison.OrdinalIgnoreCase);

    private static bool IsSet(ConfigurationManager configuration, string key) => configuration[key] is { Length: > 0 } endpoint
        && (Uri.TryCreate(endpoint, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? true
            : throw new SettingException($"{key} must be an http or https URL, such as http://collector:4317."));
}
