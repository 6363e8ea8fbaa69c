using Credibility.Api.Settings;
using Credibility.Formats.Writing;

namespace Credibility.Api.RateBooks;

/// <summary>The editions that this instance has.</summary>
public sealed record RateBookList
{
    /// <summary>By name, and then by date.</summary>
    public required IReadOnlyList<ListedEdition> Editions { get; init; }
}

/// <summary>One edition of a rate book.</summary>
public sealed record ListedEdition
{
    /// <summary>The book's name.</summary>
    public required string Name { get; init; }

    /// <summary>The date from which the edition applies.</summary>
    public required DateOnly Effective { get; init; }

    /// <summary>The route whose requests it completes.</summary>
    public required string Route { get; init; }

    /// <summary>The SHA-256 of its file, in hexadecimal.</summary>
    public required string Sha256 { get; init; }

    /// <summary>What was in doubt when it was filed. Every call by it warns of these.</summary>
    public required IReadOnlyList<Warning> Cautions { get; init; }
}

internal static partial class RateBookRoutes
{
    public const string Path = "/v1/rate-books";

    public static WebApplicationBuilder AddRateBooks(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton(RateBookStore.From(builder.Configuration, Limits.From(builder.Configuration)));
        return builder;
    }

    public static WebApplication MapRateBooks(this WebApplication app)
    {
        var store = app.Services.GetRequiredService<RateBookStore>();
        foreach (var edition in store.Editions)
        {
            LogEdition(app.Logger, edition.Cautions.Count > 0 ? LogLevel.Warning : LogLevel.Information, edition.Label,
                edition.Cautions.Count);
        }

        if (store.Directory is { } directory && !store.Editions.Any())
        {
            LogEmpty(app.Logger, directory);
        }

        var list = ListOf(store);
        app.MapGet(Path, context => context.Response.WriteAsJsonAsync(list, ResultJson.Options));
        return app;
    }

    [LoggerMessage("Rate book {Edition} is installed, with {Cautions} caution(s)")]
    private static partial void LogEdition(ILogger logger, LogLevel level, string edition, int cautions);

    [LoggerMessage(LogLevel.Warning, "The rate books' folder {Directory} has no edition, so every call by a book will be refused")]
    private static partial void LogEmpty(ILogger logger, string directory);

    private static RateBookList ListOf(RateBookStore store) => new()
    {
        Editions = [.. store.Editions.Select(edition => new ListedEdition
        {
            Name = edition.Stamp.Name,
            Effective = edition.Stamp.Effective,
            Route = edition.Method.Route,
            Sha256 = edition.Stamp.Sha256,
            Cautions = edition.Cautions,
        })],
    };
}
