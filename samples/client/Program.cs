using Microsoft.Kiota.Abstractions;
using Microsoft.Kiota.Abstractions.Authentication;
using Microsoft.Kiota.Bundle;
using Rating;
using Rating.Models;

// usage: Rating URL KEY
var key = new SendKey(args[1]);
using var adapter = new DefaultRequestAdapter(key) { BaseUrl = args[0] };
var service = new CredibilityClient(adapter).V1;
var today = new Date(2027, 3, 15);

var quote = await service.Buhlmann.Estimate.PostAsync(
    new() { Observed = 1.1, Weight = 400 },
    call => (call.QueryParameters.RateBook, call.QueryParameters.AsOf) = ("fleet", today));
Console.WriteLine($"quote {quote!.Estimate:F4}");

try
{
    await service.Multiplicative.Estimate.PostAsync(
        new() { Labels = new() { AdditionalData = { ["zone"] = "North" } } },
        call => (call.QueryParameters.RateBook, call.QueryParameters.AsOf) = ("motor", today));
}
catch (Problem problem)
{
    Console.WriteLine($"refused {problem.Code} at {problem.Faults![0].Path}: {problem.Message}");
}

var renewals = await service.RateBooks.Rerate.PostAsync(
    new() { Risks = [new() { Risk = "Vans", Observed = 1.1, Weight = 400, Volume = 1000 }], Figure = "estimate", RoundTo = 0.01 },
    call => (call.QueryParameters.RateBook, call.QueryParameters.AsOf) = ("fleet", today));
Console.WriteLine($"premium {renewals!.Premium:F2}");

// Kiota's own provider of keys insists on HTTPS, and the service speaks plain HTTP behind its gateway.
internal sealed class SendKey(string key) : IAuthenticationProvider
{
    public Task AuthenticateRequestAsync(
        RequestInformation request, Dictionary<string, object>? additionalAuthenticationContext, CancellationToken cancellationToken)
    {
        request.Headers.Add("X-Api-Key", key);
        return Task.CompletedTask;
    }
}
