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
}

internal static class RateBookRoutes
{
    public const string Path = "/v1/rate-books";

    public static WebApplicationBuilder AddRateBooks(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton(Shelf.From(builder.Configuration, Limits.From(builder.Configuration)));
        return builder;
    }

    public static WebApplication MapRateBooks(this WebApplication app)
    {
        var list = ListOf(app.Services.GetRequiredService<Shelf>());
        app.MapGet(Path, context => context.Response.WriteAsJsonAsync(list, ResultJson.Options));
        return app;
    }

    /// <summary>Checks a folder as the start would, without starting.</summary>
    public static int Check(string directory)
    {
        try
        {
            var editions = Shelf.Load(directory, Limits.From(new ConfigurationBuilder().AddEnvironmentVariables().Build()))
                .Editions.ToList();
            editions.ForEach(edition => Console.WriteLine($"{edition.Label}; route={edition.Method.Route}"));
            return editions.Count > 0 ? 0 : throw new SettingException($"'{directory}' has no edition. Each is a file that ends in .json.");
        }
        catch (SettingException fault)
        {
            Console.Error.WriteLine(fault.Message);
            return 1;
        }
    }

    private static RateBookList ListOf(Shelf shelf) => new()
    {
        Editions = [.. shelf.Editions.Select(edition => new ListedEdition
        {
            Name = edition.Stamp.Name,
            Effective = edition.Stamp.Effective,
            Route = edition.Method.Route,
            Sha256 = edition.Stamp.Sha256,
        })],
    };
}
