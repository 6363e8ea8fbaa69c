// The web server's own limit: the Bühlmann sum with no validation and no log.
var builder = WebApplication.CreateBuilder(args);
builder.Logging.ClearProviders();
var app = builder.Build();
app.MapPost(
    "/v1/buhlmann/estimate", (Risk risk) =>
    {
        var k = risk.WithinVariance / risk.BetweenVariance;
        var credibility = risk.Weight / (risk.Weight + k);
        var estimate = credibility * risk.Observed + (1 - credibility) * risk.Complement;
        return new
        {
            credibility,
            estimate,
            modification = estimate / risk.Complement,
            k,
            meanSquareError = risk.BetweenVariance * (1 - credibility),
        };
    });
app.Run();

internal sealed record Risk(double Observed, double Complement, double Weight, double WithinVariance, double BetweenVariance);
