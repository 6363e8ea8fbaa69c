namespace Credibility.Observations;

/// <summary>What to do with lines that have the same id.</summary>
public enum RepeatedClaims
{
    /// <summary>Refuse the request, naming the lines.</summary>
    Refuse,

    /// <summary>Add them up into one claim.</summary>
    Add,
}

/// <summary>Turns the lines of a loss run into whole claims.</summary>
internal static class ClaimLines
{
    /// <summary>Each claim, with the place of its first line. Sums are in decimal, so that lines which cancel give exactly 0.</summary>
    public static List<(T Claim, int Line)> Add<T>(
        IReadOnlyList<T> lines, Func<T, object?> key, Func<T, decimal> amount, Func<T, decimal, T> withAmount)
        where T : notnull
    {
        List<(T Claim, int Line)> claims = [];
        Dictionary<object, int> places = [];
        foreach (var (index, line) in lines.Index())
        {
            if (key(line) is not { } id || places.TryAdd(id, claims.Count))
            {
                claims.Add((line, index));
                continue;
            }

            var (claim, first) = claims[places[id]];
            if (!withAmount(claim, 0).Equals(withAmount(line, 0)))
            {
                var other = Field.Of(typeof(T)).First(field => !field.IsAdditive && !Equals(field.GetBoxed(claim), field.GetBoxed(line)));
                throw InvalidInputException.At(
                    $"claims[{index}].{other.Name}",
                    $"`{other.Name}` differs from that of an earlier line with this id; a claim's lines must agree");
            }

            claims[places[id]] = (withAmount(claim, amount(claim) + amount(line)), first);
        }

        return claims;
    }

    /// <summary>Refuses whole claims below 0, if there are any.</summary>
    public static void RefuseNegative(IEnumerable<(double Amount, int Line)> negatives, MarkedText? remedy = null)
    {
        InputError[] errors = [.. negatives.Take(InvalidInputException.MostErrors).Select(claim =>
            InputError.At($"claims[{claim.Line}].amount",
                $"`amount` must be 0 or more for a whole claim, not {claim.Amount}{remedy}"))];
        if (errors.Length > 0)
        {
            throw new InvalidInputException(errors);
        }
    }

    /// <summary>An id is listed once, unless its lines are to be added up.</summary>
    public static void HasOwnId<T>(this RowCheck<T> row, string? id, RepeatedClaims? repeated, string? scope = null)
    {
        if (repeated != RepeatedClaims.Add)
        {
            row.IsUnique("id", id, scope, (MarkedText)$"list each claim once, or send `repeatedClaims=add` to add up its lines");
        }
    }
}
