using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Credibility.Api.Tests.Hosting;

public class IssuerTests
{
    private const string Route = "buhlmann/estimate";
    private const string Bearer = "Authentication__Schemes__Bearer__";

    [Fact]
    public async Task Tokens_follow_an_issuer_through_an_outage_and_a_new_key()
    {
        RsaSecurityKey Key(string id) => new(RSA.Create(2048)) { KeyId = id };
        var (key, isUp) = (Key("first"), false);
        await using var issuer = await Peer.Start(async context =>
        {
            var (self, numbers) = ($"http://{context.Request.Host}", key.Rsa.ExportParameters(false));
            await Task.Delay(300);
            context.Response.StatusCode = isUp ? 200 : 502;
            await context.Response.WriteAsJsonAsync<object>(context.Request.Path == "/keys"
                ? new { keys = new[] { new { kty = "RSA", kid = key.KeyId, n = Base64UrlEncoder.Encode(numbers.Modulus), e = "AQAB" } } }
                : new { issuer = self, jwks_uri = $"{self}/keys" });
        });
        using var service = new RunningService(
            $"{Bearer}Authority={issuer.Urls.Single()}", $"{Bearer}RequireHttpsMetadata=false", $"{Bearer}ValidAudiences__0=credibility",
            $"{Bearer}RefreshInterval=00:00:01");
        using var client = await service.Connect();
        Task<Reply> Send(string token) => client.Post(Route, Service.Example(Route), headers: $"Authorization: Bearer {token}");
        Task<Reply> Call(int minutesLeft = 60) => Send(new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
        {
            Issuer = issuer.Urls.Single(),
            Audience = "credibility",
            Claims = new Dictionary<string, object> { ["sub"] = "quotes" },
            NotBefore = DateTime.UtcNow.AddHours(-1),
            Expires = DateTime.UtcNow.AddMinutes(minutesLeft),
            SigningCredentials = new(key, SecurityAlgorithms.RsaSha256),
        }));
        async Task Becomes(int status)
        {
            for (var tries = 0; tries < 100 && (await Call()).Status != status; tries++)
            {
                await Task.Delay(200);
            }

            Assert.Equal(status, (await Call()).Status);
        }

        Assert.Contains("issuer", (await Call()).Refusal(503));
        Assert.Contains("answered 502", await service.Logged("cannot be fetched"));
        Assert.True((double)JsonNode.Parse(await service.Logged("issuer-unavailable"))["DurationMs"] >= 290);
        Assert.Equal(401, (await Send("nonsense")).Status);
        isUp = true;
        await Becomes(200);
        Assert.Contains("\"Caller\":\"quotes\"", await service.Logged("Caller"));

        Assert.Equal(200, (await Call(minutesLeft: -4)).Status);
        Assert.Equal("Bearer error=\"invalid_token\"", (await Call(minutesLeft: -6)).Header("WWW-Authenticate"));
        await service.Logged("SecurityTokenExpiredException");

        (key, isUp) = (Key("second"), false);
        await Becomes(503);
        isUp = true;
        await Becomes(200);
    }

    [Fact]
    public async Task A_blank_audience_stops_the_start()
    {
        using var service = new RunningService(
            $"{Bearer}ValidIssuer=a", $"{Bearer}SigningKeys__0__Issuer=a", $"{Bearer}SigningKeys__0__Value={new string('A', 44)}",
            $"{Bearer}ValidAudiences__0= ");
        Assert.Equal(1, await service.Exit());
        Assert.Contains("ValidAudiences", service.Output[0]);
    }
}
