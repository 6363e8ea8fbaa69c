using Credibility.Api.Methods;

namespace Credibility.Api.Rerating;

/// <summary>What must be sent to rate a book of risks by an edition.</summary>
public sealed record BookPreview
{
    /// <summary>The edition.</summary>
    public required EditionStamp RateBook { get; init; }

    /// <summary>The route that rates each risk.</summary>
    public required string Route { get; init; }

    /// <summary>The tables that can be sent, with the risks first.</summary>
    public required IReadOnlyList<BookTable> Tables { get; init; }

    /// <summary>The route's other fields that the edition does not give, which can be sent once for all risks.</summary>
    public required IReadOnlyList<string> Fields { get; init; }

    /// <summary>The numbers of its result that a risk can be priced by.</summary>
    public required IReadOnlyList<string> Figures { get; init; }

    /// <summary>Those of them that make a premium, each with the kind of volume that it goes with. The first is the default.</summary>
    public IReadOnlyList<Price> Prices { get; init; } = [];

    internal static BookPreview Of(PortfolioRequest request) => new()
    {
        RateBook = request.Edition.Stamp,
        Route = request.Schema.Method.Route,
        Tables = [.. request.Schema.AllTables.Select(table => new BookTable
        {
            Name = table.Name,
            IsRequired = table.IsRequired,
            Columns = [.. table.Fields.Select(column => column.Name)],
        })],
        Fields = [.. request.Schema.Open.Where(field => !field.IsTable).Select(field => field.Name)],
        Figures = PricedFigure.Choices(request.Schema.Method),
        Prices = request.Schema.Method.PricedBy,
    };
}

/// <summary>A table with the rows of many risks.</summary>
public sealed record BookTable
{
    /// <summary>Its name, and that of its part.</summary>
    public required string Name { get; init; }

    /// <summary>Whether it must be sent.</summary>
    public required bool IsRequired { get; init; }

    /// <summary>The fields that its columns can give.</summary>
    public required IReadOnlyList<string> Columns { get; init; }
}
