using Credibility.Api.Settings;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.Options;

namespace Credibility.Api.Hosting;

/// <summary>JWT bearer tokens, set up by ASP.NET's standard configuration section.</summary>
internal static class BearerTokens
{
    public const string Scheme = JwtBearerDefaults.AuthenticationScheme;
    public const string Section = $"Authentication:Schemes:{Scheme}";

    public static bool TryAdd(WebApplicationBuilder builder)
    {
        var authentication = builder.Configuration.GetSection("Authentication");
        if (!builder.Configuration.GetSection(Section).Exists())
        {
            return authentication.Exists() ? throw new SettingException($"Token settings belong under {Section}, which is empty.") : false;
        }

        // AddAuthentication would also start data protection, which writes keys to a disk that is read-only here.
        builder.Services.AddAuthenticationCore().AddWebEncoders().AddSingleton(TimeProvider.System)
            .AddSingleton<IAuthenticationConfigurationProvider>(new Source(authentication));
        var issuer = new IssuerChannel();
        builder.Services.AddSingleton(issuer).AddSingleton<TokenCheck>()
            .Configure<JwtBearerOptions>(
                Scheme, options => (options.BackchannelHttpHandler, options.BackchannelTimeout) = (issuer, TimeSpan.FromSeconds(5)));
        new AuthenticationBuilder(builder.Services).AddJwtBearer();
        return true;
    }

    /// <summary>Finds now what would otherwise refuse every token, or accept another service's.</summary>
    public static void Check(IServiceProvider services)
    {
        JwtBearerOptions options;
        try
        {
            options = services.GetRequiredService<IOptionsMonitor<JwtBearerOptions>>().Get(Scheme);
        }
        catch (Exception fault) when (fault is InvalidOperationException or FormatException or ArgumentException)
        {
            throw new SettingException($"{Section} is not valid. {fault.Message}");
        }

        var rules = options.TokenValidationParameters;
        if (options.ConfigurationManager is null && rules.IssuerSigningKeys?.Any() != true)
        {
            throw new SettingException($"{Section} needs an Authority, or a ValidIssuer with SigningKeys for that issuer.");
        }

        string?[] audiences =
            [.. rules.ValidAudiences ?? [], .. string.IsNullOrEmpty(rules.ValidAudience) ? [] : new[] { rules.ValidAudience }];
        if (audiences.Length == 0 || audiences.Any(string.IsNullOrWhiteSpace))
        {
            throw new SettingException(
                $"{Section} needs ValidAudiences, none of them blank, so that tokens for other services are refused.");
        }

        rules.ValidateAudience = true;
        rules.ValidateIssuer = true;
    }

    private sealed record Source(IConfiguration AuthenticationConfiguration) : IAuthenticationConfigurationProvider;
}
