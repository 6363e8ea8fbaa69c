using System.Globalization;
using Credibility.Dates;

namespace Credibility.Observations;

/// <summary>What to do with lines that have the same id.</summary>
public enum RepeatedClaims
{
    /// <summary>Refuse the request, naming the lines.</summary>
    Refuse,

    /// <summary>Add them up into one claim, as its parts or its payments. Their other fields must agree.</summary>
    Add,

    /// <summary>Take those of the claim's latest valuation, and add them up if there are several.</summary>
    Latest,
}

/// <summary>A line of a loss run.</summary>
internal interface IClaimLine<out TSelf>
{
    string? Id { get; }

    string? Valuation { get; }

    decimal Money { get; }

    TSelf With(decimal money);
}

/// <summary>Turns the lines of a loss run into whole claims.</summary>
internal static class ClaimLines
{
    private const string Valuation = "valuation";

    /// <summary>
    /// Each claim, with the place of its first line that counts. <c>key</c> is for ids that are one claim only within a scope.
    /// </summary>
    public static List<(T Claim, int Line)> Whole<T>(IReadOnlyList<T> lines, RepeatedClaims repeated, Func<T, object?>? key = null)
        where T : IClaimLine<T>
    {
        key ??= line => line.Id;
        List<(T Claim, int Line)> all = [.. lines.Select((line, i) => (line, i))];
        return repeated switch
        {
            RepeatedClaims.Add => Add(all, key),
            RepeatedClaims.Latest => Add(Latest(all, key), key),
            _ => all,
        };
    }

    /// <summary>Refuses whole claims below 0, if there are any.</summary>
    public static void RefuseNegative(IEnumerable<(double Amount, int Line)> negatives, MarkedText? remedy = null)
    {
        InputError[] errors = [.. negatives.Take(InvalidInputException.MostErrors).Select(claim =>
            InputError.At($"claims[{claim.Line}].amount", $"`amount` must be 0 or more for a whole claim, not {claim.Amount}{remedy}"))];
        if (errors.Length > 0)
        {
            throw new InvalidInputException(errors);
        }
    }

    /// <summary>An id is listed once, unless the request says what its lines are. The advice goes by what they show.</summary>
    public static void HasOwnId<T>(
        this RowCheck<T> row, string? id, RepeatedClaims repeated, Func<T, IEnumerable<string?>> valuations, string? scope = null)
    {
        if (repeated == RepeatedClaims.Refuse && row.Repeats(id, scope))
        {
            row.Fail("id", valuations(row.Input).OfType<string>().Distinct().Take(2).Count() switch
            {
                2 => (MarkedText)$"repeats '{id}', and the lines have several valuations; send `repeatedClaims=latest` to take each claim's last",
                1 => $"repeats '{id}' at one valuation; list each claim once, or send `repeatedClaims=add` to add up its lines",
                _ => $"repeats '{id}'; list each claim once. For its parts or payments send `repeatedClaims=add`, and for its amounts at "
                    + $"several dates send `repeatedClaims=latest` with each line's `valuation`",
            });
        }
    }

    // Sums are in decimal, so that lines which cancel give exactly 0.
    private static List<(T Claim, int Line)> Add<T>(List<(T Claim, int Line)> lines, Func<T, object?> key)
        where T : IClaimLine<T>
    {
        List<(T Claim, int Line)> claims = [];
        Dictionary<object, int> places = [];
        foreach (var (line, index) in lines)
        {
            if (key(line) is not { } id || places.TryAdd(id, claims.Count))
            {
                claims.Add((line, index));
                continue;
            }

            var (claim, first) = claims[places[id]];
            if (claim.Valuation != line.Valuation && !AreOneDay(claim.Valuation, line.Valuation))
            {
                throw Fault(index, Valuation,
                    $"differs from that of an earlier line with this id, so adding them would count the claim twice; "
                    + $"send `repeatedClaims=latest`, or leave that column out with `?{Valuation}=` if the lines are payments");
            }

            if (!claim.With(0).Equals(line.With(0)) && Field.Of(typeof(T)).FirstOrDefault(field =>
                !field.IsAdditive && field.Name != Valuation && !Equals(field.GetBoxed(claim), field.GetBoxed(line))) is { } other)
            {
                throw Fault(index, other.Name, $"differs from that of an earlier line with this id; a claim's lines must agree");
            }

            claims[places[id]] = (claim.With(claim.Money + line.Money), first);
        }

        return claims;
    }

    // The claims stay in the order of their first lines.
    private static List<(T Claim, int Line)> Latest<T>(List<(T Claim, int Line)> lines, Func<T, object?> key)
        where T : IClaimLine<T>
    {
        string[] labels = [.. lines.Select(line => line.Claim.Valuation).OfType<string>().Distinct()];
        var readings = Array.ConvertAll(TimeLabel.Readings(labels, areDates: true), times => labels.Zip(times, Rank).ToDictionary());
        IEnumerable<(T Claim, int Line)> LatestOf((T Claim, int Line)[] own)
        {
            if (own.Length == 1)
            {
                return key(own[0].Claim) is not null || labels.Length < 2 ? own
                    : throw Fault(own[0].Line, "id", $"is missing, so the line cannot be matched with the claim's other valuations");
            }

            foreach (var (claim, line) in own.Where(line => line.Claim.Valuation is not { } label || readings[0][label] is null))
            {
                throw Fault(line, Valuation, claim.Valuation is null
                    ? $"is missing; `repeatedClaims=latest` needs it for a claim that has several lines"
                    : (MarkedText)$"'{claim.Valuation}' cannot be read as a date, a year or an age; write it like 2027-01-31");
            }

            var last = readings.Select(ranks => own.MaxBy(line => ranks[line.Claim.Valuation!]).Claim.Valuation!).Distinct().ToArray();
            var latest = own.Where(line => readings[0][line.Claim.Valuation!] == readings[0][last[0]]);
            return last.Length == 1 ? latest : throw Fault(
                own[0].Line, Valuation,
                    $"is latest at '{last[0]}' or at '{last[1]}', as the month or the day comes first; write dates like "
                    + $"2027-01-31, or send files with `?dateOrder=mdy` or `?dateOrder=dmy`");
        }

        return [.. lines.GroupBy(line => key(line.Claim) ?? line.Line).SelectMany(own => LatestOf([.. own]))];
    }

    private static bool AreOneDay(string? one, string? other) =>
        one is not null && other is not null && TimeLabel.Readings([one, other], areDates: true)[0] is [{ } first, { } second]
            && first == second;

    private static (string Label, double? Rank) Rank(string label, TimeLabel? time) => (label, time?.Start.DayNumber
        ?? (double.TryParse(label, CultureInfo.InvariantCulture, out var age) ? age : default(double?)));

    private static InvalidInputException Fault(int line, string field, MarkedText complaint) =>
        InvalidInputException.At($"claims[{line}].{field}", $"`{field}` {complaint}");
}
