using Credibility.Observations;

namespace Credibility.Development;

/// <summary>The omissions, selections, benchmark and tail of a request, matched to a triangle's ages.</summary>
internal sealed class Judgement
{
    private readonly Triangle _triangle;

    public Judgement(TriangleOptions options, Triangle triangle)
    {
        _triangle = triangle;
        var groups = options.OmitRatios is [_, ..] ? triangle.Groups?.Places(group => group) : null;
        var periods = triangle.Periods.Places(period => period);
        var rows = options.OmitRatios is [_, ..] ? triangle.Origins.Index().ToLookup(row => row.Item.Period) : null;
        foreach (var (i, ratio) in (options.OmitRatios ?? []).Index())
        {
            var group = ratio.Group is null ? -1 : Find(groups, ratio.Group, $"omitRatios[{i}].group");
            var (period, age) = (Find(periods, ratio.Period, $"omitRatios[{i}].period"), StepFrom(ratio.Age, $"omitRatios[{i}].age"));
            var exists = rows![period].Any(row =>
                (group < 0 || row.Item.Group == group) && !double.IsNaN(triangle[row.Index, age] + triangle[row.Index, age + 1]));
            Omitted.Add(exists ? (group, period, age)
                : throw InvalidInputException.At($"omitRatios[{i}]", $"'{ratio.Period}' has no ratio from age {ratio.Age}"));
        }

        Selected = new double?[triangle.Ages.Length - 1];
        foreach (var (i, choice) in (options.Selected ?? []).Index())
        {
            Selected[StepFrom(choice.Age, $"selected[{i}].age")] = choice.Factor;
        }

        Benchmark = options.Benchmark is { } benchmark ? Match(benchmark, options.BenchmarkSpread) : null;
        var later = options.Benchmark?.Where(factor => factor.Age >= triangle.Ages[^1]).ToArray() ?? [];
        Tail = options.TailFactor ?? (later is [] ? null : later.Aggregate(1.0, (product, factor) => product * factor.Factor));
    }

    public HashSet<(int Group, int Period, int Age)> Omitted { get; } = [];

    /// <summary>For each age but the last.</summary>
    public double?[] Selected { get; }

    /// <summary>For each age but the last: the complement, and τ².</summary>
    public (double Factor, double Between)[]? Benchmark { get; }

    /// <summary>Null if nothing gives one.</summary>
    public double? Tail { get; }

    private static int Find(Dictionary<string, int>? known, string label, string path) => known?.TryGetValue(label, out var place) == true
        ? place
        : throw InvalidInputException.At(
            path, $"'{label}' is not in the `triangle`{(LookAlikes.Suggester(known?.Keys.AsEnumerable() ?? [])(label) is { } other ? $"; {other}" : "")}");

    private int StepFrom(double age, string path) => Array.IndexOf(_triangle.Ages, age) switch
    {
        < 0 => throw InvalidInputException.At(
            path, $"`age` {age} is none of the triangle's, which are {Wording.FirstFew(_triangle.Ages.Select(Wording.Figure))}"),
        var last when last == _triangle.Ages.Length - 1 =>
            throw InvalidInputException.At(path, $"`age` {age} is the triangle's last, so the factor from it is the `tailFactor`"),
        var place => place,
    };

    // A benchmark's factor goes to its own next age, so it must step as the triangle does.
    private (double, double)[] Match(IReadOnlyList<BenchmarkFactor> benchmark, double spread)
    {
        var (ages, byAge) = (_triangle.Ages, benchmark.ToDictionary(factor => factor.Age));
        double[] lacking = [.. (byAge.Keys.Max() > ages[^1] ? ages : ages[..^1]).Where(age => !byAge.ContainsKey(age))];
        double[] between = [.. byAge.Keys.Where(age => age > ages[0] && age < ages[^1]).Except(ages)];
        MarkedText? fault = _triangle.Groups is not null
            ? (MarkedText)$"is for a triangle without groups, since groups have the book as their complement"
            : lacking is [_, ..]
                ? (MarkedText)$"lacks age {Wording.FirstFew(lacking.Select(Wording.Figure))}; list each of the triangle's ages but the last"
            : between is [var stray, ..]
                ? (MarkedText)$"has age {stray}, which the triangle steps over; give factors between the triangle's own ages"
            : default(MarkedText?);
        return fault is { } complaint
            ? throw InvalidInputException.At("benchmark", $"`benchmark` {complaint}")
            : [.. ages[..^1].Select(age => byAge[age]).Select(own =>
                (own.Factor, own.BetweenVariance ?? Math.Pow(spread * (own.Factor - 1), 2)))];
    }
}
