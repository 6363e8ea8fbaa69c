using Credibility.Dates;
using Credibility.Observations;

namespace Credibility.RateReview;

/// <summary>The average rate level of a year's premium. Werner and Modlin, <i>Basic Ratemaking</i>, chapter 5.</summary>
internal sealed class Parallelogram
{
    public const string Premise = "Policies are written evenly through the year, each at the rates of its first day, and earn evenly.";

    private readonly double _term;
    private readonly YearBasis _basis;

    public Parallelogram(IReadOnlyList<RateChange> changes, double policyMonths, YearBasis basis)
    {
        (_term, _basis) = (policyMonths / 12, basis);
        List<RateLevel> levels = [new(null, double.NegativeInfinity, 1)];
        foreach (var change in changes.OrderBy(change => change.Effective))
        {
            levels.Add(new(change, Years.TimeOf(change.Effective), levels[^1].Level * (1 + change.Change)));
        }

        Levels = levels;
    }

    /// <summary>In order of time, from the level of 1 before any change.</summary>
    public IReadOnlyList<RateLevel> Levels { get; }

    public double CurrentLevel => Levels[^1].Level;

    /// <summary>The share of a year's premium that was written at each level.</summary>
    public IEnumerable<double> Shares(double start) => Levels.Select((level, i) =>
        (i + 1 < Levels.Count ? ShareBefore(Levels[i + 1].From - start) : 1) - ShareBefore(level.From - start));

    public double AverageLevel(double start) => Shares(start).Zip(Levels, (share, level) => share * level.Level).Sum();

    /// <summary>The warning, if a change seems to be listed twice.</summary>
    public Warning? Repeated() => Levels.Skip(1).GroupBy(level => level.Change!).Where(same => same.Count() > 1).ToArray() is [_, ..] twice
        ? new(
            Code.RowsMerged,
            $"The same change is listed more than once on {Wording.FirstFew(twice.Select(same => $"{same.Key.Effective:O}"))}, and each "
                + $"was applied. If it is one change, list it once.",
            "rateChanges")
        : null;

    // The share of the premium that was written before a time, which is in years from the year's start.
    private double ShareBefore(double time)
    {
        if (_basis == YearBasis.PolicyYear || time >= 1 || time <= -_term)
        {
            return Math.Clamp(time, 0, 1);
        }

        // The diagram is a unit square, cut by the line of the policies written at that time. This is the area above the line.
        static double Triangle(double side) => side > 0 ? side * side / 2 : 0;
        return (Triangle(time + _term) - Triangle(time) - Triangle(time + _term - 1)) / _term;
    }
}

/// <summary>The level of the rates from a time on, and the change that brought it.</summary>
internal sealed record RateLevel(RateChange? Change, double From, double Level);
