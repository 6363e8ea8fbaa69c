using System.Text.Json;
using Credibility.Columns;

namespace Credibility.RateReview;

/// <summary>One class's rows, added up. Its size is its exposure, or its premium at the base level.</summary>
internal sealed record ClassTotals(string Group, double Size, double Loss, double Volume, double Current, double? Complement,
    double? Selected)
{
    /// <summary>Null unless some row has the field.</summary>
    public static NumberColumn? Given(ColumnTable table, string field) =>
        table.ColumnOf<NumberColumn>(field) is { } column && column.Values.Span.ContainsAnyExcept(double.NaN) ? column : null;

    /// <summary>The classes as they first appear.</summary>
    public static ClassTotals[] Of(ColumnTable table)
    {
        var groups = table.ColumnOf<LabelColumn>(nameof(ClassExperience.Group))!;
        var hasExposure = Given(table, nameof(ClassExperience.Exposure)) is not null;
        double[] Sums(string field) => Add(groups, table.ColumnOf<NumberColumn>(field)!);
        double?[] Factors(string field) => Agree(groups, Given(table, field), JsonNamingPolicy.CamelCase.ConvertName(field));
        var amounts = Sums(hasExposure ? nameof(ClassExperience.Exposure) : nameof(ClassExperience.Premium));
        var (losses, volumes) = (Sums(nameof(ClassExperience.Loss)), Sums(nameof(ClassExperience.Volume)));
        var current = Factors(nameof(ClassExperience.CurrentFactor));
        var (complement, selected) = (Factors(nameof(ClassExperience.ComplementFactor)), Factors(nameof(ClassExperience.SelectedFactor)));

        ClassTotals Class(int group)
        {
            if (amounts[group] == 0)
            {
                var field = hasExposure ? "exposure" : "premium";
                throw InvalidInputException.At(
                    $"groups[{groups.Numbers.Span.IndexOf(group)}].{field}",
                    $"`{field}` is 0 for all of '{groups.Labels[group]}'; leave that class out");
            }

            var factor = current[group]!.Value;
            var size = hasExposure ? amounts[group] : amounts[group] / factor;
            return new(groups.Labels[group], size, losses[group], volumes[group], factor, complement[group], selected[group]);
        }

        // A label that only a total row had has no factor.
        return [.. Enumerable.Range(0, groups.Labels.Count).Where(group => current[group] is not null).Select(Class)];
    }

    private static double[] Add(LabelColumn groups, NumberColumn column)
    {
        var sums = new double[groups.Labels.Count];
        var numbers = groups.Numbers.Span;
        var values = column.Values.Span;
        for (var row = 0; row < values.Length; row++)
        {
            sums[numbers[row]] += values[row];
        }

        return sums;
    }

    private static double?[] Agree(LabelColumn groups, NumberColumn? column, string field)
    {
        var factors = new double?[groups.Labels.Count];
        for (var row = 0; row < column?.Count; row++)
        {
            var (group, factor) = (groups.Numbers[row], column.Values[row]);
            if (!double.IsNaN(factor) && (factors[group] ??= factor) != factor)
            {
                throw InvalidInputException.At(
                    $"groups[{row}].{field}",
                    $"`{field}` is {factor} here and {factors[group]} in an earlier row of '{groups[row]}'; a class has one");
            }
        }

        return factors;
    }
}
