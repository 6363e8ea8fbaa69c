using System.Security.Claims;
using Credibility.Api.Problems;
using Credibility.Formats;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Tokens;

namespace Credibility.Api.Hosting;

/// <summary>Tells a bad token from one that cannot be checked because its issuer is down.</summary>
internal sealed partial class TokenCheck(IOptionsMonitor<JwtBearerOptions> options, IssuerChannel issuer, ILogger<TokenCheck> log)
{
    /// <summary>Null if the request has a good token. <c>unauthorized</c> is the answer to none, or a bad one.</summary>
    public async Task<Problem?> RefusalAsync(HttpContext context, Problem unauthorized)
    {
        var result = await context.AuthenticateAsync(BearerTokens.Scheme);
        if (result.Succeeded)
        {
            var subject = result.Principal.FindFirstValue(ClaimTypes.NameIdentifier) ?? result.Principal.FindFirstValue("sub");
            context.Features.Set(new LoggedCaller(Quote.Short(subject ?? "(a token without a subject)", 200)));
            return null;
        }

        context.Response.Headers.WWWAuthenticate = BearerTokens.Scheme;
        if (result.Failure?.GetBaseException() is not { } failure)
        {
            return unauthorized;
        }

        if (failure is not ArgumentException && await OutageAsync(failure, context.RequestAborted) is { } outage)
        {
            LogOutage(log, outage);
            context.Response.Headers.WWWAuthenticate = default;
            return Problem.Of(Code.IssuerUnavailable, "The token cannot be checked, since its issuer does not answer. Try again later.");
        }

        // The type says why. The message may quote the token.
        LogRefusal(log, failure.GetType().Name);
        context.Response.Headers.WWWAuthenticate = $"{BearerTokens.Scheme} error=\"invalid_token\"";
        return unauthorized;
    }

    [LoggerMessage(LogLevel.Error, "The token issuer's keys cannot be fetched: {Cause}")]
    private static partial void LogOutage(ILogger logger, string cause);

    [LoggerMessage(LogLevel.Information, "A token was refused: {Reason}")]
    private static partial void LogRefusal(ILogger logger, string reason);

    private async Task<string?> OutageAsync(Exception failure, CancellationToken cancellation)
    {
        try
        {
            await (options.Get(BearerTokens.Scheme).ConfigurationManager?.GetConfigurationAsync(cancellation) ?? Task.CompletedTask);
        }
        catch (InvalidOperationException never)
        {
            return issuer.LastFault ?? never.GetBaseException().Message;
        }

        // The keys in hand may be from before a rotation.
        return failure is SecurityTokenSignatureKeyNotFoundException ? issuer.LastFault : null;
    }
}

/// <summary>The way to the issuer, which remembers how the last fetch went. The token library keeps that to itself.</summary>
internal sealed class IssuerChannel() : DelegatingHandler(new HttpClientHandler())
{
    public string? LastFault { get; private set; }

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        try
        {
            var response = await base.SendAsync(request, cancellationToken);
            LastFault = response.IsSuccessStatusCode ? null : $"{request.RequestUri} answered {(int)response.StatusCode}";
            return response;
        }
        catch (Exception fault) when (fault is HttpRequestException or OperationCanceledException)
        {
            LastFault = $"{request.RequestUri}: {fault.Message}";
            throw;
        }
    }
}
