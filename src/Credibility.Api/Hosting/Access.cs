using Credibility.Api.Problems;
using Credibility.Api.Settings;

namespace Credibility.Api.Hosting;

/// <summary>Who may call the /v1 routes: holders of an API key or a bearer token, or anyone if neither is configured.</summary>
internal sealed partial class Access(ApiKeys keys, bool takesTokens)
{
    private readonly Problem _unauthorized = Problem.Of(Code.Unauthorized, (keys.AreSet, takesTokens) switch
    {
        (true, true) => $"Send a valid key in the header {ApiKeys.Header}, or a valid bearer token.",
        (true, false) => $"Send a valid key in the header {ApiKeys.Header}.",
        _ => "Send a valid bearer token.",
    });

    public ApiKeys Keys { get; } = keys;

    public bool TakesTokens { get; } = takesTokens;

    public bool IsOpen => !Keys.AreSet && !TakesTokens;

    [LoggerMessage(LogLevel.Warning, "No API key or bearer token is configured: the service is open to anyone who can reach it")]
    public static partial void LogOpen(ILogger logger);

    public async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        if (!context.Request.Path.StartsWithSegments("/v1"))
        {
            await next(context);
        }
        else if (Keys.SettingOf(context.Request.Headers[ApiKeys.Header].ToString()) is { } setting)
        {
            context.Features.Set(new LoggedCaller(setting));
            await next(context);
        }
        else
        {
            await ((await RefusalAsync(context))?.WriteAsync(context) ?? next(context));
        }
    }

    private async Task<Problem?> RefusalAsync(HttpContext context)
    {
        if (TakesTokens)
        {
            return await context.RequestServices.GetRequiredService<TokenCheck>().RefusalAsync(context, _unauthorized);
        }

        context.Response.Headers.WWWAuthenticate = "ApiKey";
        return _unauthorized;
    }
}

internal static class AccessSetup
{
    public static WebApplicationBuilder AddAccess(this WebApplicationBuilder builder)
    {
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

        // Unless it is placed, ASP.NET puts this ahead of the log. The guard has asked already, so it does nothing here.
        if (access.TakesTokens)
        {
            app.UseAuthentication();
        }

        return app;
    }

    /// <summary>Comes before any setting is read, since the folder may hold any.</summary>
    public static WebApplicationBuilder AddMountedSecrets(this WebApplicationBuilder builder)
    {
        var configuration = builder.Configuration;
        if (configuration["Auth:SecretsDirectory"] is not { } directory)
        {
            return builder;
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

        return builder;
    }
}
