using System.Globalization;
using System.Text.RegularExpressions;
using Credibility.Columns;
using Credibility.Dates;

namespace Credibility.Development;

/// <summary>The periods of some cells in order of time, their ages in order of size, and the diagonals that the two make.</summary>
internal sealed partial class TriangleAxes
{
    /// <summary>Fifty years by month.</summary>
    public const int MostAges = 600;

    /// <summary>The age of a cell that is no part of the triangle.</summary>
    public const int None = -1;

    private readonly LabelColumn _periods;
    private readonly TimeLabel?[] _times;
    private readonly int[] _placeOfPeriod;
    private readonly int[] _placeOfAge;
    private readonly double[] _periodOffsets;
    private readonly double[] _ageOffsets;

    public TriangleAxes(ColumnTable cells, NumberColumn losses, string? yearStart)
    {
        _periods = cells.ColumnOf<LabelColumn>(nameof(TriangleCell.Period))!;
        _times = TimeLabel.Readings(_periods.Labels)[0];
        var valuations = cells.ColumnOf<LabelColumn>(nameof(TriangleCell.Valuation));
        var ages = cells.ColumnOf<NumberColumn>(nameof(TriangleCell.Age));
        ages = valuations is null ? ages! : WithValuations(ages, valuations, losses, yearStart, cells.Memory);
        _placeOfAge = cells.Memory.Rent<int>(cells.Count);
        Ages = NumberAges(ages, losses);

        int[] order = [.. InOrderOfTime()];
        Periods = Array.ConvertAll(order, period => _periods.Labels[period]);
        _placeOfPeriod = new int[order.Length];
        foreach (var (place, period) in order.Index())
        {
            _placeOfPeriod[period] = place;
        }

        // Quarterly ages under years make a steeper diagonal, which only months can show.
        AreAgesMonths = valuations is not null || LookLikeMonths(Ages, order.Length);
        var isByMonth = AreAgesMonths && Array.TrueForAll(_times, time => time is not null);
        _periodOffsets = [.. order.Select((period, place) => isByMonth ? Math.Round(12 * Years.TimeOf(_times[period]!.Value.Start))
            : place)];
        _ageOffsets = [.. Ages.Select((age, place) => isByMonth ? age : place)];
    }

    public string[] Periods { get; }

    public double[] Ages { get; }

    public bool AreAgesMonths { get; }

    public int PeriodOf(int cell) => _placeOfPeriod[_periods.Numbers[cell]];

    public int AgeOf(int cell) => _placeOfAge[cell];

    /// <summary>A number that is the same for cells that were valued at one time, and larger for later ones.</summary>
    public double Diagonal(int period, int age) => _periodOffsets[period] + _ageOffsets[age];

    // Ages of 1, 2, 3 are years, unless there are far more of them than periods.
    private static bool LookLikeMonths(double[] ages, int periods) =>
        ages.Zip(ages.Skip(1), (age, next) => next - age).DefaultIfEmpty(12).Min() is var step
            && (step is 3 or 6 or 12 || (step == 1 && ages.Length > 6 * periods));

    private static InvalidInputException Fault(int cell, string field, MarkedText complaint) =>
        InvalidInputException.At($"triangle[{cell}].{field}", complaint);

    [GeneratedRegex(@"(?<!\d)(?:19|20)\d\d(?!\d)|^\D*(?<count>\d{1,9})\D*$")]
    private static partial Regex YearOrCount();

    // "2015 and prior" goes by its year. Labels that show no time stay as they came.
    private IEnumerable<int> InOrderOfTime()
    {
        var times = _periods.Labels.Select((label, period) => _times[period] is { } time ? Years.TimeOf(time.Start)
            : YearOrCount().Match(label) is { Success: true } found
                ? double.Parse(found.Groups["count"].Success ? found.Groups["count"].Value : found.Value, CultureInfo.InvariantCulture)
                : double.NaN).ToArray();
        var all = Enumerable.Range(0, times.Length);
        return times.Contains(double.NaN) ? all : all.OrderBy(period => times[period]);
    }

    private double[] NumberAges(NumberColumn ages, NumberColumn losses)
    {
        Dictionary<double, int> seen = [];
        for (var cell = 0; cell < ages.Count; cell++)
        {
            if (losses.IsMissing(cell) || ages.IsMissing(cell))
            {
                _placeOfAge[cell] = None;
            }
            else if (!seen.TryGetValue(ages.Values[cell], out _placeOfAge[cell]))
            {
                _placeOfAge[cell] = seen[ages.Values[cell]] = seen.Count < MostAges
                    ? seen.Count
                    : throw Fault(cell, "age", $"`age` has over {MostAges} different values; give ages in whole months, quarters or years");
            }
        }

        double[] sorted = [.. seen.Keys.Order()];
        int[] places = [.. seen.Keys.Select(age => Array.BinarySearch(sorted, age))];
        foreach (ref var place in _placeOfAge.AsSpan(0, ages.Count))
        {
            place = place == None ? None : places[place];
        }

        return sorted;
    }

    // The months from a period's first day to the end of the valuation's. Under dates across the top, a 0 before the period is a blank.
    private NumberColumn WithValuations(NumberColumn? given, LabelColumn valuations, NumberColumn losses, string? yearStart, Arena memory)
    {
        var readings = TimeLabel.Readings(valuations.Labels, areDates: true);
        double[] starts = [.. _times.Select((time, period) =>
            time is { } known && Years.StartOf(known, _periods.Labels[period], yearStart) is { } start ? Years.TimeOf(start) : double.NaN)];
        double[] ends = [.. readings[0].Select((time, label) =>
            time is { Kind: not TimeKind.OtherYear } known && readings[^1][label] == known ? Years.TimeOf(known.End) : double.NaN)];
        var ages = new NumberColumn(memory, valuations.Count);
        for (var cell = 0; cell < valuations.Count; cell++)
        {
            var isValued = !valuations.IsMissing(cell) && !losses.IsMissing(cell);
            var months = isValued ? 12 * (ends[valuations.Numbers[cell]] - starts[_periods.Numbers[cell]])
                : given?.Values[cell] ?? double.NaN;
            if (isValued && !(months > 0) && !(months <= 0 && losses.Values[cell] == 0))
            {
                var (period, valuation) = (_periods[cell]!, valuations[cell]);
                throw months <= 0 ? Fault(cell, "valuation", $"`valuation` '{valuation}' is before its period, '{period}', begins")
                    : _times[_periods.Numbers[cell]] is null
                        ? Fault(cell, "period", $"'{period}' is no year, quarter or date; write one, or send `age`")
                    : double.IsNaN(starts[_periods.Numbers[cell]]) ? Fault(cell, "period", Years.WhyNoStart(period))
                    : Fault(cell, "valuation", $"`valuation` '{valuation}' is no date or year, or could be two; write it like 2027-12-31");
            }

            ages.Values.Add(!isValued ? months : months > 0 ? Math.Round(months) : double.NaN);
        }

        return ages;
    }
}
