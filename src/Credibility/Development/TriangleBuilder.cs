using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Development;

/// <summary>Takes cells as they were sent to a triangle of cumulative losses.</summary>
internal sealed class TriangleBuilder
{
    // On real triangles, 1,133 of 1,204 of increments had more falls than this, and 5 of 1,266 cumulative ones.
    private const double MostFalls = 0.4;
    private const double FewestFalls = 0.1;
    private const double Fall = 0.75;
    private const int FewestPairs = 6;

    private readonly TriangleAxes _axes;
    private readonly LabelColumn? _groups;
    private readonly int _width;
    private readonly (int Group, int Period)[] _origins;
    private readonly double[] _losses;

    // For each row, the age of the latest cell that has a premium, and that premium.
    private readonly (int Age, double Amount)[] _premiums;
    private readonly int[] _firstCells;

    private TriangleBuilder(ColumnTable cells, string? yearStart)
    {
        var losses = cells.ColumnOf<NumberColumn>(nameof(TriangleCell.Loss));
        _axes = losses is null || losses.MissingRows().Count == cells.Count
            ? throw InvalidInputException.At("triangle", $"`triangle` has no cell with a `loss`")
            : new(cells, losses, yearStart);
        (_groups, _width) = (cells.ColumnOf<LabelColumn>(nameof(TriangleCell.Group)), _axes.Ages.Length);
        var rowOfCell = cells.Memory.Rent<int>(cells.Count);
        _origins = NumberRows(rowOfCell.AsSpan(0, cells.Count));
        Calculation.RequireRoom(Math.Max(_origins.Length, _groups?.Labels.Count ?? 1), Math.Max(_width, 1));
        _losses = new double[_origins.Length * _width];
        _premiums = new (int, double)[_origins.Length];
        _firstCells = new int[_origins.Length];
        Array.Fill(_losses, double.NaN);
        Array.Fill(_premiums, (TriangleAxes.None, double.NaN));

        var premiums = cells.ColumnOf<NumberColumn>(nameof(TriangleCell.Premium));
        for (var cell = 0; cell < cells.Count; cell++)
        {
            if (_axes.AgeOf(cell) is not TriangleAxes.None and var age)
            {
                Place(cell, rowOfCell[cell], age, losses.Values[cell], premiums?.Values[cell] ?? double.NaN);
            }
        }
    }

    public static Triangle Build(IReadOnlyList<TriangleCell> cells, TriangleOptions options, List<Warning> warnings)
    {
        var builder = new TriangleBuilder((ColumnTable)cells, options.YearStart);
        warnings.Note(LookAlikes.Among(builder._groups?.Labels ?? [], builder._axes.Periods));
        warnings.Note(builder.BlankTheFuture());
        warnings.Note(builder.OtherKind(options.Incremental));
        if (options.Incremental)
        {
            builder.Accumulate();
        }

        return builder.FromTheFirstLoss();
    }

    private Span<double> Row(int row) => _losses.AsSpan(row * _width, _width);

    private (int Group, int Period)[] NumberRows(Span<int> rowOfCell)
    {
        Dictionary<(int Group, int Period), int> seen = [];
        var (last, row) = ((TriangleAxes.None, TriangleAxes.None), 0);
        for (var cell = 0; cell < rowOfCell.Length; cell++)
        {
            // Cells mostly come a period at a time.
            var origin = (_groups?.Numbers[cell] ?? 0, _axes.PeriodOf(cell));
            if (_axes.AgeOf(cell) != TriangleAxes.None && origin != last)
            {
                (last, row) = (origin, seen.TryGetValue(origin, out var known) ? known : seen[origin] = seen.Count);
            }

            rowOfCell[cell] = row;
        }

        long[] keys = [.. seen.Keys.Select(origin => (long)origin.Group * _axes.Periods.Length + origin.Period)];
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, order);
        var places = new int[Math.Max(keys.Length, 1)];
        foreach (var (place, first) in order.Index())
        {
            places[first] = place;
        }

        foreach (ref var each in rowOfCell)
        {
            each = places[each];
        }

        return Array.ConvertAll(keys, key => ((int)(key / _axes.Periods.Length), (int)(key % _axes.Periods.Length)));
    }

    private void Place(int cell, int row, int age, double loss, double premium)
    {
        if (!double.IsNaN(Row(row)[age]))
        {
            throw InvalidInputException.At(
                $"triangle[{cell}].loss",
                $"it repeats the cell of {Name(row)} at age {_axes.Ages[age]}. A second triangle of the same periods is never added to "
                    + $"the first: send one, or tell them apart by `group`");
        }

        (Row(row)[age], _firstCells[row]) = (loss, age == 0 || _firstCells[row] == 0 ? cell : _firstCells[row]);
        _premiums[row] = !double.IsNaN(premium) && age > _premiums[row].Age ? (age, premium) : _premiums[row];
    }

    private string Name(int row) => _groups is null
        ? $"'{_axes.Periods[_origins[row].Period]}'"
        : Wording.Cell(_groups.Labels[_origins[row].Group], _axes.Periods[_origins[row].Period]);

    // The newest period's first cell is never past it.
    private double LatestDiagonal(Func<double, bool> counts)
    {
        var latest = _origins.Length == 0 ? 0 : _axes.Diagonal(_origins.Max(origin => origin.Period), 0);
        for (var row = 0; row < _origins.Length; row++)
        {
            var age = _width - 1;
            while (age >= 0 && !counts(Row(row)[age]))
            {
                age--;
            }

            latest = age < 0 ? latest : Math.Max(latest, _axes.Diagonal(_origins[row].Period, age));
        }

        return latest;
    }

    // A spreadsheet's formulas fill the corner past the latest diagonal with zeros. Zeros in only some of it are figures.
    private Warning? BlankTheFuture()
    {
        var latest = LatestDiagonal(loss => Math.Abs(loss) > 0);
        Span<double> Future(int row)
        {
            var age = _width;
            while (age > 0 && _axes.Diagonal(_origins[row].Period, age - 1) > latest)
            {
                age--;
            }

            return Row(row)[age..];
        }

        int? doubtful = null;
        for (var (first, end) = (0, 0); first < _origins.Length; first = end)
        {
            var isFilled = true;
            for (; end < _origins.Length && _origins[end].Group == _origins[first].Group; end++)
            {
                isFilled &= !Future(end).Contains(double.NaN);
            }

            for (var row = first; row < end; row++)
            {
                var followsLosses = Future(row).Contains(0) && Row(row).ContainsAnyExcept(0, double.NaN);
                doubtful ??= !isFilled && followsLosses ? row : null;
                Future(row)[..(isFilled ? Future(row).Length : 0)].Fill(double.NaN);
            }
        }

        return doubtful is not { } zeros ? null : new(
            Code.ZerosAhead,
            $"{Name(zeros)} has a 0 past the latest diagonal, and it was taken for a figure, since other cells there are blank. If it is "
                + $"a cell that has not come yet, leave it blank.",
            $"triangle[{_firstCells[zeros]}]");
    }

    private Warning? OtherKind(bool isIncremental)
    {
        var (pairs, falls) = (0, 0);
        for (var row = 0; row < _origins.Length; row++)
        {
            var losses = Row(row);
            for (var age = 0; age + 1 < _width; age++)
            {
                var isPair = losses[age] > 0 && !double.IsNaN(losses[age + 1]);
                pairs += isPair ? 1 : 0;
                falls += isPair && losses[age + 1] < Fall * losses[age] ? 1 : 0;
            }
        }

        MarkedText found = $"{falls} of {pairs} losses fall by over a quarter from one age to the next";
        return pairs < FewestPairs ? null
            : !isIncremental && falls > MostFalls * pairs
                ? new(Code.LooksIncremental, $"{found}, as increments do. If they are not totals so far, send `incremental=true`.",
                    "triangle")
            : isIncremental && falls < FewestFalls * pairs
                ? new(Code.LooksCumulative,
                    $"Only {found}, but they were added up as increments. If they are totals so far, leave out `incremental`.", "triangle")
            : null;
    }

    // A ledger has no line for a time in which nothing was paid.
    private void Accumulate()
    {
        var latest = LatestDiagonal(double.IsFinite);
        for (var row = 0; row < _origins.Length; row++)
        {
            var losses = Row(row);
            var sum = 0.0;
            for (var age = 0; age < _width && _axes.Diagonal(_origins[row].Period, age) <= latest; age++)
            {
                losses[age] = sum = Finite.Require(sum + (double.IsNaN(losses[age]) ? 0 : losses[age]));
            }
        }
    }

    private Triangle FromTheFirstLoss()
    {
        var all = Enumerable.Range(0, _origins.Length);
        var first = all.Where(row => Row(row).ContainsAnyExcept(0, double.NaN)).Select(row => _origins[row].Period).DefaultIfEmpty().Min();
        int[] rows = [.. all.Where(row => _origins[row].Period >= first && Row(row).ContainsAnyExcept(double.NaN))];
        int[] ages = [.. Enumerable.Range(0, _width).Where(age => Array.Exists(rows, row => !double.IsNaN(Row(row)[age])))];
        var (origins, losses) = (new Origin[rows.Length], new double[rows.Length * ages.Length]);
        var hasPremium = Array.Exists(rows, row => _premiums[row].Age != TriangleAxes.None);
        foreach (var (place, row) in rows.Index())
        {
            var kept = losses.AsSpan(place * ages.Length, ages.Length);
            for (var age = 0; age < ages.Length; age++)
            {
                kept[age] = Row(row)[ages[age]];
            }

            origins[place] = !hasPremium || _premiums[row].Age != TriangleAxes.None
                ? new(_origins[row].Group, _origins[row].Period - first, kept.LastIndexOfAnyExcept(double.NaN), _premiums[row].Amount)
                : throw InvalidInputException.At(
                    $"triangle[{_firstCells[row]}].premium",
                    $"`premium` is missing for {Name(row)}; send it for every period, or for none");
        }

        return rows is []
            ? throw InvalidInputException.At("triangle", $"`triangle` has no cell with a `loss`")
            : new(_groups?.Labels, _axes.Periods[first..], Array.ConvertAll(ages, age => _axes.Ages[age]), origins, losses)
            {
                PeriodsLeftOut = _axes.Periods[..first],
                AreAgesMonths = _axes.AreAgesMonths,
            };
    }
}
