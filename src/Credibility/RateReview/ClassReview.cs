using Credibility.Columns;
using Credibility.Impact;
using Credibility.LimitedFluctuation;
using Credibility.Observations;

namespace Credibility.RateReview;

/// <summary>The factors of one rating variable. Werner and Modlin, <i>Basic Ratemaking</i>, chapters 9 and 14.</summary>
public static class ClassReview
{
    /// <summary>
    /// Indicates each class's factor, and finds the factors and the base rate that give the overall change within the caps.
    /// </summary>
    public static ClassReviewResult Indicate(ClassReviewInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, ClassReviewValidator.Instance, valid => Calculate(valid, cancellation));

    private static ClassReviewResult Calculate(ClassReviewInput input, CancellationToken cancellation)
    {
        var classes = ClassTotals.Of((ColumnTable)input.Groups);
        var hasPremiums = ClassTotals.Given((ColumnTable)input.Groups, nameof(ClassExperience.Premium)) is not null;
        var baseClass = BaseOf(classes, input.BaseGroup);
        var fullVolume = FullCredibility.Volume(input.FullCredibilityVolume, input.Standard);

        var observed = Normalised(classes, each => each.Loss / each.Size);
        var complement = Normalised(classes, each => each.Complement ?? each.Current);
        var credibility = Array.ConvertAll(classes, each => PartialCredibility.SquareRootRule(each.Volume, fullVolume));
        double[] estimates = [.. classes.Select((_, i) => Blend.Of(credibility[i], observed[i], complement[i]))];
        RequireFactors(classes, estimates, baseClass);
        var indicated = Array.ConvertAll(estimates, estimate => estimate / estimates[baseClass] * classes[baseClass].Current);
        double[] selected = [.. classes.Select((each, i) => each.Selected ?? indicated[i])];

        var caps = Caps.Of(input.MaxIncrease, input.MaxDecrease);
        var current = Array.ConvertAll(classes, each => each.Size * each.Current);
        var scale = caps.ScaleFor(input.OverallChange, "overallChange", current, [.. classes.Select((each, i) => each.Size * selected[i])],
            cancellation);
        double Uncapped(int i) => scale * selected[i] / classes[i].Current - 1;
        double Change(int i) => caps.Limit(Uncapped(i));

        ReviewedClass Reviewed(ClassTotals each, int i) => new()
        {
            Group = each.Group,
            Observed = observed[i],
            Complement = complement[i],
            Credibility = credibility[i],
            IndicatedFactor = indicated[i],
            ProposedFactor = each.Current * ((1 + Change(i)) / (1 + Change(baseClass))),
            Change = Change(i),
            CurrentFactor = each.Current,
            SelectedFactor = selected[i],
            UncappedChange = Uncapped(i),
            Capped = caps.Holding(Uncapped(i)),
            Estimate = estimates[i],
            Size = each.Size,
            Loss = each.Loss,
            Volume = each.Volume,
            Premium = hasPremiums ? current[i] : null,
            ProposedPremium = hasPremiums ? current[i] * (1 + Change(i)) : null,
            ComplementFactor = each.Complement,
            Selection = each.Selected,
        };
        return new()
        {
            BaseGroup = classes[baseClass].Group,
            BaseRateChange = Change(baseClass),
            Groups = [.. classes.Select(Reviewed)],
            FullCredibilityVolume = fullVolume,
            Scale = scale,
            Warnings = LookAlikes.Among([Array.ConvertAll(classes, each => each.Group)]) is { } alike ? [alike] : [],
        };
    }

    private static int BaseOf(ClassTotals[] classes, string? name) =>
        name is null ? classes.Index().MaxBy(each => each.Item.Size).Index
        : Array.FindIndex(classes, each => each.Group == name) is >= 0 and var found ? found
        : throw InvalidInputException.At(
            "baseGroup", $"`baseGroup` '{name}' is none of the classes: {Wording.FirstFew(classes.Select(each => $"'{each.Group}'"))}");

    private static double[] Normalised(ClassTotals[] classes, Func<ClassTotals, double> figure)
    {
        var mean = Finite.Require(WeightedMean.Of(classes, figure, each => each.Size).Value);
        return mean > 0
            ? Array.ConvertAll(classes, each => figure(each) / mean)
            : throw new NoAnswerException(Code.NoLosses, $"The classes' losses do not add up to more than 0, so they cannot be compared.",
                "groups");
    }

    // A factor of 0 would give the cover away, and every other factor is measured from the base's.
    private static void RequireFactors(ClassTotals[] classes, double[] estimates, int baseClass)
    {
        ClassTotals[] free = [.. classes.Where((each, i) => estimates[i] <= 0 && (each.Selected is null || i == baseClass))];
        if (free.Length > 0)
        {
            MarkedText otherBase = $", and another `baseGroup`";
            throw new NoAnswerException(
                Code.LevelWithoutLosses,
                $"The experience of {Wording.FirstFew(free.Select(each => $"'{each.Group}'"))} indicates a factor of 0 or less, since it is "
                    + $"credible and has no losses. Send a `selectedFactor` for it{(free.Contains(classes[baseClass]) ? otherBase : $"")}.",
                "groups");
        }
    }
}
