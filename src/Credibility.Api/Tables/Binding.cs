using Credibility.Api.Reading;

namespace Credibility.Api.Tables;

/// <summary>A field, and the column or columns that it comes from. What its name implies is worked out once, not for each cell.</summary>
internal sealed record Binding(Field Field, int[] Columns, bool IsMeasure)
{
    /// <summary>NA can be a territory, but is never an id, an accident or a period: R writes it for none.</summary>
    public bool TakesAnyText { get; } = Field.Name is "group" or "groups" or "pool" or "classCode";

    public bool IsValue => IsMeasure && Field.Name != "weight";

    public bool IsPeriod { get; } = Field.Name == "period";

    public bool IsAmount { get; } = Field.Name == "amount";
}

/// <summary>How one row of the input is made from a row of the file. A wide file has one for each period.</summary>
internal sealed record Layout(Binding[] Bindings, string? Period = null);
