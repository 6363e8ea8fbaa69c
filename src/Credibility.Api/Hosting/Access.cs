using Credibility.Api.Problems;
using Credibility.Api.Settings;
using Microsoft.AspNetCore.Authentication;

namespace Credibility.Api.Hosting;

/// <summary>Who may call the /v1 routes: holders of an API key or a bearer token, or anyone if neither is configured.</summary>
internal sealed partial class Access(ApiKeys keys, bool takesTokens)
{
    public ApiKeys Keys { get; } = keys;

    public bool TakesTokens { get; } = takesTokens;

    public bool IsOpen => !Keys.AreSet && !TakesTokens;

    [LoggerMessage(LogLevel.Warning, "No API key or bearer token is configured: the service is open to anyone who can reach it")]
    public static partial void LogOpen(ILogger logger);

    public async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        if (!context.Request.Path.StartsWithSegments("/v1")
            || Keys.Include(context.Request.Headers[ApiKeys.Header].ToString())
            || (TakesTokens && (await context.AuthenticateAsync(BearerTokens.Scheme)).Succeeded))
        {
            await next(context);
            return;
        }

        context.Response.Headers.WWWAuthenticate = TakesTokens ? BearerTokens.Scheme : "ApiKey";
        string?[] ways = [Keys.AreSet ? $"a valid key in the header {ApiKeys.Header}" : null, TakesTokens ? "a valid bearer token" : null];
        await Problem.Of(401, "unauthorized", $"Send {string.Join(", or ", ways.OfType<string>())}.").WriteAsync(context);
    }
}

internal static class AccessSetup
{
    public static WebApplicationBuilder AddAccess(this WebApplicationBuilder builder)
    {
        builder.Configuration.AddMountedSecrets();
        builder.Services.AddSingleton(new Access(ApiKeys.From(builder.Configuration), BearerTokens.TryAdd(builder)));
        return builder;
    }

    public static WebApplication UseAccess(this WebApplication app)
    {
        var access = app.Services.GetRequiredService<Access>();
        if (access.TakesTokens)
        {
            BearerTokens.Check(app.Services);
        }

        if (access.IsOpen)
        {
            Access.LogOpen(app.Logger);
        }
        else
        {
            app.Use(access.GuardAsync);
        }

        return app;
    }

    private static void AddMountedSecrets(this ConfigurationManager configuration)
    {
        if (configuration["Auth:SecretsDirectory"] is not { } directory)
        {
            return;
        }

        try
        {
            configuration.AddKeyPerFile(Path.GetFullPath(directory), optional: false, reloadOnChange: false);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new SettingException($"Auth:SecretsDirectory '{directory}' cannot be read. {fault.Message}");
        }

        if (!configuration.GetSection("Auth:ApiKeys").Exists() && !configuration.GetSection(BearerTokens.Section).Exists())
        {
            throw new SettingException($"Auth:SecretsDirectory '{directory}' holds no key. Put one in a file named Auth__ApiKeys__0.");
        }
    }
}
