using Credibility.Columns;
using Credibility.LimitedFluctuation;

namespace Credibility.RateReview;

/// <summary>The experience and the current factor of each class of one rating variable.</summary>
[Assumes("The classes are alike in every other rating variable, and their losses develop and trend alike. Every expense varies with premium.")]
public sealed record ClassReviewInput
{
    /// <summary>The classes. Rows of one class are added up, so a file of policies will do.</summary>
    [Table]
    public required IReadOnlyList<ClassExperience> Groups { get; init; }

    /// <summary>The volume that earns full credibility, above 0. Send this or standard.</summary>
    [Positive]
    public double? FullCredibilityVolume { get; init; }

    /// <summary>The standard from which to derive that volume. Send this or fullCredibilityVolume.</summary>
    public FullCredibilityInput? Standard { get; init; }

    /// <summary>The class that keeps its factor. By default the largest.</summary>
    [Assumes("The largest class is the base. Without selections, that choice moves no premium.")]
    public string? BaseGroup { get; init; }

    /// <summary>The change that the whole book is to have after the caps, above −1; 0.05 is 5%.</summary>
    [Above(-1), Fraction(2), Shown(Unit.Change)]
    [Assumes("No overall change: the book's premium stays as it is.")]
    public double OverallChange { get; init; }

    /// <summary>The most by which a class's premium may rise, 0 or more; 0.25 is 25%.</summary>
    [NonNegative, Fraction(2), Shown(Unit.Percent)]
    [Assumes("No cap on rises.")]
    public double? MaxIncrease { get; init; }

    /// <summary>The most by which a class's premium may fall, from 0 to 1.</summary>
    [Share, Shown(Unit.Percent)]
    [Assumes("No cap on falls.")]
    public double? MaxDecrease { get; init; }
}

/// <summary>A class's experience, or a part of it.</summary>
public readonly record struct ClassExperience
{
    /// <summary>Its class.</summary>
    [Label, Suits("class, territory, state, region, zone, county, segment, level, industry, trade, sector, occupation",
        Not = $"{CommonHeadings.NotLabel}, factor")]
    public required string Group { get; init; }

    /// <summary>Its losses; any number.</summary>
    [Amount, Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public required double Loss { get; init; }

    /// <summary>The size of its experience in the standard's units, such as its claims; 0 or more.</summary>
    [Amount, NonNegative, Suits(CommonHeadings.ClaimCount, Not = CommonHeadings.NotClaimCount)]
    public required double Volume { get; init; }

    /// <summary>Its exposure, 0 or more. Send this on every row, or premium on every row.</summary>
    [Amount, NonNegative, InPlaceOf(nameof(Premium))]
    [Suits("exposures, earned exposure, earned exposures, payroll, car years, vehicle years, house years", Not = CommonHeadings.NotWeight)]
    public double? Exposure { get; init; }

    /// <summary>Its premium at current rates, 0 or more.</summary>
    [Amount, NonNegative, Suits($"{CommonHeadings.Premium}, on level premium, premium current rates", Not = CommonHeadings.NotWeight)]
    public double? Premium { get; init; }

    /// <summary>Its class's factor in the current rates; above 0.</summary>
    [Positive, Suits("current relativity, present factor, present relativity, current differential, =factor, =relativity")]
    public required double CurrentFactor { get; init; }

    /// <summary>A factor from elsewhere, such as a competitor's, above 0; on every row or on none. By default the current factor.</summary>
    [Positive, Suits("competitor, competitor factor, benchmark, benchmark factor, bureau factor, industry factor, complement")]
    [Assumes("No outside factors: the rest of each class's weight goes to its current factor.")]
    public double? ComplementFactor { get; init; }

    /// <summary>A factor that takes the place of its class's indicated one, on the scale of the current factors; above 0.</summary>
    [Positive, Suits("selected, selection, selected relativity")]
    public double? SelectedFactor { get; init; }
}

internal sealed class ClassReviewValidator : InputValidator<ClassReviewInput>
{
    public static readonly ClassReviewValidator Instance = new();

    private ClassReviewValidator()
    {
        RuleFor(x => x.Groups).HasItems().Custom((rows, context) => CheckColumns((ColumnTable)rows!, new(context)));
        RuleFor(x => x.FullCredibilityVolume).OrElse(x => x.Standard is not null, "standard");
        RuleFor(x => x.Standard!).SetValidator(FullCredibilityValidator.Instance);
    }

    private static void CheckColumns(ColumnTable table, RowCheck<ClassReviewInput> rows)
    {
        var exposures = ClassTotals.Given(table, nameof(ClassExperience.Exposure));
        var premiums = ClassTotals.Given(table, nameof(ClassExperience.Premium));
        if (exposures is not null && premiums is not null)
        {
            var first = Enumerable.Range(0, table.Count).Where(row => !premiums.IsMissing(row)).Take(1);
            rows.Refuse(first, nameof(ClassExperience.Premium), $"cannot be sent with `exposure`; send the same one of them on every row");
            return;
        }

        rows.Refuse(
            (exposures ?? premiums)?.MissingRows() ?? [0],
            premiums is null ? nameof(ClassExperience.Exposure) : nameof(ClassExperience.Premium),
            $"is missing; send `exposure` on every row, or `premium` on every row");
        rows.Refuse(
            ClassTotals.Given(table, nameof(ClassExperience.ComplementFactor))?.MissingRows() ?? [],
            nameof(ClassExperience.ComplementFactor),
            $"is missing; send it on every row, or on none");
    }
}
