using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Split;

/// <summary>A book's exposures and its loss run.</summary>
[Assumes("Each risk's true mean is the same in every period, and a risk without claims in the loss run had none.")]
public sealed record SplitFitInput : LossRunInput, IFitInput
{
    /// <summary>Each risk's weight in each period, with or without claims; at least one row.</summary>
    [Table]
    public required IReadOnlyList<Exposure> Exposures { get; init; }

    /// <summary>The claims of those risks and periods; at least one.</summary>
    [Table]
    public required IReadOnlyList<BookClaim> Claims { get; init; }

    /// <summary>
    /// The split points to try, in money. By default each 1, 2 or 5 times a power of ten between the median and the largest claim.
    /// </summary>
    [Cap(Cap.Points), Positive]
    [Assumes("The split point is chosen among round amounts between the median and the largest claim.")]
    public IReadOnlyList<double>? SplitPoints { get; init; }

    /// <summary>The most of a claim that counts in a modification, in money; above 0.</summary>
    [Positive]
    [Assumes(Assumed.NoLossLimit)]
    public double? LossLimit { get; init; }

    /// <summary>Periods to leave out of the fit and then predict.</summary>
    [Cap(Cap.Points)]
    [Assumes(Assumed.NoHoldout)]
    public IReadOnlyList<string>? HoldoutPeriods { get; init; }

    /// <summary>For a claim whose risk has no weight in its period: refuse the request, or drop the claim with a warning.</summary>
    public LossesWithoutWeight LossesWithoutWeight { get; init; }

    /// <summary>
    /// With a holdout: whether to fit again on all the experience after the test, and give that plan with the test's result.
    /// </summary>
    [Assumes(Refitting.Without, With = [nameof(HoldoutPeriods)], Otherwise = Refitting.With)]
    public bool Refit { get; init; }
}

/// <summary>One risk's size in one period.</summary>
public readonly record struct Exposure
{
    /// <summary>The label of the risk.</summary>
    [Label]
    [Suits(CommonHeadings.Risk, Not = CommonHeadings.NotLabel)]
    public required string Group { get; init; }

    /// <summary>The label of the period. Rows of one risk and period are added up.</summary>
    [Period]
    [Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    public required string Period { get; init; }

    /// <summary>Its exposure, premium or expected loss; 0 or more.</summary>
    [Weight, NonNegative]
    [Suits(CommonHeadings.Weight, Not = CommonHeadings.NotWeight)]
    public required double Weight { get; init; }

    /// <summary>The date on which its year starts, as 2024-07-01. A dated claim falls in the row that started last before it.</summary>
    [Suits(CommonHeadings.Effective, BindsDates = true)]
    [Assumes("No effective dates: a dated claim goes by the year start, or else by calendar year.")]
    public DateOnly? Effective { get; init; }
}

/// <summary>One claim of a book.</summary>
public readonly record struct BookClaim : IClaimLine<BookClaim>
{
    /// <summary>Its label, listed once.</summary>
    [Id, Suits(CommonHeadings.ClaimNumber, Not = CommonHeadings.NotClaimNumber)]
    public string? Id { get; init; }

    /// <summary>The label of its risk.</summary>
    [Label]
    [Suits(CommonHeadings.Risk, Not = CommonHeadings.NotLabel)]
    public required string Group { get; init; }

    /// <summary>The label of its period, or its date.</summary>
    [Period]
    [Suits(CommonHeadings.LossDate, Not = CommonHeadings.NotPeriod)]
    public required string Period { get; init; }

    /// <summary>Its size, in money. A whole claim is 0 or more, unless negativeClaims is net.</summary>
    [Amount]
    [Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public required double Amount { get; init; }

    /// <summary>
    /// The date, year or age at which the line was valued. With repeatedClaims=latest, only a claim's latest lines count.
    /// </summary>
    [Valuation, Suits(CommonHeadings.Valuation, BindsDates = true)]
    public string? Valuation { get; init; }

    decimal IClaimLine<BookClaim>.Money => (decimal)Amount;

    BookClaim IClaimLine<BookClaim>.With(decimal money) => this with { Amount = (double)money };
}

internal sealed class SplitFitValidator : LevelledValidator<SplitFitInput>
{
    public static readonly SplitFitValidator Instance = new();

    private SplitFitValidator()
    {
        RuleFor(x => x.Exposures).HasItems();
        RuleFor(x => x.Claims).HasItems().Custom((claims, context) =>
        {
            var table = (ColumnTable)claims!;
            if (table.ColumnsOf(table.Fields.WithRole<ReferenceAttribute>().Single()) is [LabelColumn ids])
            {
                IEnumerable<string?> valuations = table.ColumnOf<LabelColumn>(nameof(BookClaim.Valuation))?.Labels ?? new();
                new RowCheck<SplitFitInput>(context)
                    .Run(ids.Count, (row, check) => check.HasOwnId(ids[row], check.Input.RepeatedClaims, _ => valuations));
            }
        });
        RuleFor(x => x.SplitPoints).HasItems();
        RuleFor(x => x.YearStart).Needs(x => x.HasValidYearStart, LossRunInput.YearStartComplaint);
    }
}
