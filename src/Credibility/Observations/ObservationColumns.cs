using System.Globalization;
using Credibility.Columns;

namespace Credibility.Observations;

/// <summary>Any fit's rows, seen by the roles of their fields. A column that no row gives is empty.</summary>
internal sealed class ObservationColumns
{
    private readonly NumberColumn?[] _values;
    private readonly NumberColumn[] _totals;
    private readonly string? _alsoAveraged;

    /// <summary><c>alsoAveraged</c> names a field that is to be one more component, after the measure.</summary>
    public ObservationColumns(object rows, string? alsoAveraged = null)
    {
        Table = (ColumnTable)rows;
        _alsoAveraged = alsoAveraged;
        NumberColumn[] Numbers(Func<Field, bool> chosen) =>
            [.. Table.Fields.Where(chosen).SelectMany(Table.ColumnsOf).Cast<NumberColumn>()];

        Labels = [.. Table.Fields.WithRole<LabelAttribute>().SelectMany(Table.ColumnsOf).Cast<LabelColumn>()];
        Period = Table.Fields.WithRole<PeriodAttribute>().SelectMany(Table.ColumnsOf).FirstOrDefault();
        Weights = Numbers(field => field.Role is WeightAttribute).FirstOrDefault()?.Values ?? new(Memory);
        _totals = Numbers(field => field.Role is MeasureAttribute { IsTotal: true });
        _values = Numbers(field => field.Role is MeasureAttribute { IsTotal: false });
        if (alsoAveraged is not null)
        {
            _values = [_values.FirstOrDefault(), .. Numbers(field => field.Property.Name == alsoAveraged)];
        }
    }

    public ColumnTable Table { get; }

    public int Count => Table.Count;

    public Arena Memory => Table.Memory;

    /// <summary>The measure per unit of weight.</summary>
    public Field Value => Table.Fields.Single(measure => measure.Role is MeasureAttribute { IsTotal: false });

    /// <summary>The measure for a row's whole weight.</summary>
    public Field Total => Table.Fields.Single(measure => measure.Role is MeasureAttribute { IsTotal: true });

    public IReadOnlyList<LabelColumn> Labels { get; }

    public int Components => Math.Max(_values.Length, _totals.Length);

    public Buffer<double> Weights { get; }

    /// <summary>Each row's components per unit of weight, side by side. Those of a row without weight mean nothing.</summary>
    public Buffer<double> PerWeight => field ??= _values is [{ } only] && _totals is [] ? only.Values : Divide();

    public Column? Period { get; }

    /// <summary>Where rows were left out or added up, each row's place in the request.</summary>
    public int[]? Origins { get; init; }

    public Numbering PeriodLabels => (Period as LabelColumn)?.Labels ?? new();

    public Buffer<int> Periods => field ??= (Period as LabelColumn ?? NoPeriods()).Numbers;

    public ReadOnlySpan<double> Values(int component) => _values.ElementAtOrDefault(component) is { } values ? values.Values.Span : [];

    public ReadOnlySpan<double> Totals(int component) => component < _totals.Length ? _totals[component].Values.Span : [];

    /// <summary>The rows whose losses are to join no cell.</summary>
    public HashSet<int> Dropped { get; } = [];

    public bool HasLoss(int row) => Array.Exists(_totals, totals => Math.Abs(totals.Values[row]) > 0);

    public string Describe(int row) => Wording.Cell(
        string.Join(" / ", Labels.Select(column => column[row])),
        Period is NumberColumn times ? times.Values[row].ToString(CultureInfo.InvariantCulture) : (Period as LabelColumn)?[row]);

    public string DescribeCell(string group, int period) => Wording.Cell(group, period == LabelColumn.None ? null : PeriodLabels[period]);

    /// <summary>A row's place in the request.</summary>
    public int Origin(int row) => Origins?[row] ?? row;

    /// <summary>Some of the rows, with their labels numbered again.</summary>
    public ObservationColumns Only(int[] rows) => Rebuilt(rows, (field, column) =>
    {
        var part = Column.For(field, Memory, rows.Length);
        Array.ForEach(rows, row => part.Add(column, row));
        return part;
    });

    /// <summary>The rows with their losses and their weights multiplied. A value becomes the new loss over the new weight.</summary>
    public ObservationColumns Scaled(Func<int, (double Loss, double Weight)> factors) => Rebuilt(Origins, (field, column) =>
    {
        if (field.Role is not (WeightAttribute or MeasureAttribute))
        {
            return column;
        }

        var scaled = ((NumberColumn)column).Copy();
        var (isWeight, isTotal) = (field.Role is WeightAttribute, field.IsAdditive);
        for (var row = 0; row < Count; row++)
        {
            var (loss, weight) = factors(row);
            scaled.Values[row] *= isWeight ? weight : isTotal || weight == 0 ? loss : loss / weight;
        }

        return scaled;
    });

    public Warning? SimilarLabels() => LookAlikes.Among([.. Labels.Select(column => column.Labels), PeriodLabels]);

    /// <summary>The rows that give a field, or those that do not.</summary>
    public IEnumerable<int> RowsWhere(Field field, bool isGiven) =>
        (!isGiven && Table.ColumnsOf(field) is [var first, ..] ? first.MissingRows() : Enumerable.Range(0, Count))
            .Where(row => Table.Has(field, row) == isGiven);

    private ObservationColumns Rebuilt(int[]? origins, Func<Field, Column, Column> change)
    {
        var table = new ColumnTable(Table.Fields, Memory);
        foreach (var field in Table.Fields.Where(field => Table.ColumnsOf(field).Count > 0))
        {
            table.Set(field, Table.ColumnsOf(field).Select(column => change(field, column)));
        }

        return new(table, _alsoAveraged) { Origins = origins };
    }

    private LabelColumn NoPeriods()
    {
        var none = new LabelColumn(Memory, new());
        none.PadTo(Count);
        return none;
    }

    private Buffer<double> Divide()
    {
        var components = Components;
        var perWeight = new Buffer<double>(Memory);
        var figures = perWeight.Extend(checked(Count * components));
        var weights = Weights.Span;
        for (var component = 0; component < components; component++)
        {
            var values = Values(component);
            var totals = Totals(component);
            for (var row = 0; row < weights.Length; row++)
            {
                figures[row * components + component] = !values.IsEmpty && !double.IsNaN(values[row]) ? values[row]
                    : weights[row] > 0 ? Finite.Require(totals[row] / weights[row])
                    : 0;
            }
        }

        return perWeight;
    }
}
