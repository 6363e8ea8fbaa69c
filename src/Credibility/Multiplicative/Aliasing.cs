namespace Credibility.Multiplicative;

/// <summary>Finds fixed factors that repeat each other, so that no data could say which of them a difference belongs to.</summary>
internal static class Aliasing
{
    private const int MostLevelsToInvert = 300;

    public static void RequireNone(Factor[] factors, int cells, CancellationToken cancellation)
    {
        var pairs = factors.SelectMany((first, i) => factors[(i + 1)..].Select(second => (Factor[])[first, second]));
        var aliased = pairs.FirstOrDefault(pair => !AreLinked(pair[0], pair[1], cells, cancellation))
            ?? (factors.Length > 2 && IsSingular(factors, cells, cancellation) ? factors : null);
        if (aliased is not null)
        {
            throw new NoAnswerException(
                Code.FactorsAliased,
                $"The fixed factors {string.Join(" and ", aliased.Select(factor => $"'{factor.Name}'"))} repeat each other, wholly or "
                    + $"in part, so their relativities cannot be told apart. Take one out of `fixed`, or leave it out.",
                "fixed");
        }
    }

    private static IEnumerable<int> Seen(Factor factor) =>
        Enumerable.Range(0, factor.Labels.Count).Where(level => factor.Weight(level) > 0);

    // Two factors can be told apart just when their cells join all of their levels into one network.
    private static bool AreLinked(Factor first, Factor second, int cells, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        int[] parents = [.. Enumerable.Range(0, first.Labels.Count + second.Labels.Count)];
        int Root(int level)
        {
            while (parents[level] != level)
            {
                level = parents[level] = parents[parents[level]];
            }

            return level;
        }

        var networks = Seen(first).Count() + Seen(second).Count();
        for (var cell = 0; cell < cells && networks > 1; cell++)
        {
            var (one, other) = (Root(first.LevelOfCell[cell]), Root(first.Labels.Count + second.LevelOfCell[cell]));
            networks -= one == other ? 0 : 1;
            parents[one] = other;
        }

        return networks == 1;
    }

    // Three can repeat each other although no two do, as age, year and year of birth. XᵀX shows it, where it is small enough.
    private static bool IsSingular(Factor[] factors, int cells, CancellationToken cancellation)
    {
        var size = 0;
        var columns = Array.ConvertAll(
            factors, factor => Seen(factor).Skip(factor == factors[0] ? 0 : 1).ToDictionary(level => level, _ => size++));
        var design = new Matrix(size <= MostLevelsToInvert ? size : 0);
        List<int> ones = [];
        for (var cell = 0; cell < cells && design.Size > 0; cell++)
        {
            cancellation.ThrowIfCancellationRequested();
            ones.Clear();
            for (var i = 0; i < factors.Length; i++)
            {
                if (columns[i].TryGetValue(factors[i].LevelOfCell[cell], out var column))
                {
                    ones.Add(column);
                    foreach (var other in ones)
                    {
                        design[column, other]++;
                    }
                }
            }
        }

        return Covariance.TryInvert(design) is null;
    }
}
