using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Hosting;

public class AccessTests
{
    private const string Route = "buhlmann/estimate";
    private const string Bearer = "Authentication:Schemes:Bearer";

    private static readonly byte[] SigningKey = System.Security.Cryptography.RandomNumberGenerator.GetBytes(32);

    [Fact]
    public async Task With_keys_every_v1_route_needs_one_and_nothing_else_does()
    {
        using var service = new Service("Auth:ApiKeys:0=old", "Auth:ApiKeys:1=new");
        var client = service.CreateClient();
        foreach (var route in Routes.Concat<string>(["batch", "no/such", "../V1/BUHLMANN/ESTIMATE"]))
        {
            Assert.Contains("X-Api-Key", (await client.Post(route, "{}", headers: "X-Api-Key: ne")).Refusal(401));
        }

        Assert.Equal(401, (await client.Post(Route, Example(Route))).Status);
        Assert.Equal(200, (await client.Post(Route, Example(Route), headers: "X-Api-Key: old")).Status);
        Assert.Equal(200, (await client.Post(Route, Example(Route), headers: "X-Api-Key: new")).Status);
        foreach (var path in new[] { "/health/live", "/health/ready", "/swagger/index.html", "/exhibits" })
        {
            Assert.Equal(200, (await client.Get(path)).Status);
        }

        Assert.Equal("X-Api-Key", (string)(await client.Get("/openapi/v1.json")).Result["components"]["securitySchemes"]["ApiKey"]["name"]);
    }

    [Fact]
    public async Task A_key_and_any_other_setting_can_come_from_a_mounted_secret()
    {
        var folder = Directory.CreateTempSubdirectory();
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "Auth__ApiKeys__0"), "mounted\n");
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "Limits__RequestBytes"), "999\n");
        using var service = new Service($"Auth:SecretsDirectory={folder.FullName}");
        Assert.Contains("999", (await service.CreateClient().Post(Route, new byte[1000], headers: "X-Api-Key: mounted")).Refusal(413));
        Assert.Equal(200, (await service.CreateClient().Post(Route, Example(Route), headers: "X-Api-Key: mounted")).Status);
        Assert.Equal(401, (await service.CreateClient().Post(Route, Example(Route))).Status);
        folder.Delete(recursive: true);
    }

    [Fact]
    public async Task A_bearer_token_needs_the_right_key_issuer_audience_and_time()
    {
        using var service = new Service(
            $"{Bearer}:ValidIssuer=platform", $"{Bearer}:ValidAudiences:0=credibility",
            $"{Bearer}:SigningKeys:0:Issuer=platform", $"{Bearer}:SigningKeys:0:Value={Convert.ToBase64String(SigningKey)}");
        var client = service.CreateClient();
        async Task<int> Status(string issuer = "platform", string audience = "credibility", int hoursLeft = 1, byte[] key = null)
        {
            var token = new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
            {
                Issuer = issuer,
                Audience = audience,
                NotBefore = DateTime.UtcNow.AddHours(-2),
                Expires = DateTime.UtcNow.AddHours(hoursLeft),
                SigningCredentials = new(new SymmetricSecurityKey(key ?? SigningKey), SecurityAlgorithms.HmacSha256),
            });
            return (await client.Post(Route, Example(Route), headers: $"Authorization: Bearer {token}")).Status;
        }

        var statuses = await Task.WhenAll(
            Status(), Status(issuer: "other"), Status(audience: "other"), Status(hoursLeft: -1), Status(key: new byte[32]));
        Assert.Equal([200, 401, 401, 401, 401], statuses);
        Assert.Equal("Bearer", (await client.Post(Route, Example(Route))).Header("WWW-Authenticate"));
    }

    [Theory]
    [InlineData("Auth__ApiKeys__0= ", "Auth:ApiKeys:0 is blank")]
    [InlineData("Auth__ApiKey=hunter2", "Auth:ApiKey is not a setting")]
    [InlineData("Auth__ApiKeys=hunter2", "Auth:ApiKeys is not a setting")]
    [InlineData("Auth__SecretsDirectory=no-such-folder", "cannot be read")]
    [InlineData("Authentication__Schemes__Bearer__ValidAudiences__0=x", "needs an Authority")]
    [InlineData("Limits__Layers=0", "Limits:Layers must be from 1")]
    [InlineData("Limits__Layres=5", "Layres")]
    [InlineData("Limits__Rows=many", "Limits:Rows")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=collector", "must be an http or https URL")]
    public async Task Bad_configuration_stops_the_start_with_one_clear_line(string setting, string message)
    {
        using var service = new RunningService(setting);
        Assert.Equal(1, await service.Exit());
        Assert.Contains(message, Assert.Single(service.Output));
        Assert.DoesNotContain("hunter2", service.Output[0]);
    }
}
