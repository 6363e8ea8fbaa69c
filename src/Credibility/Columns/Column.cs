using System.Numerics;

namespace Credibility.Columns;

/// <summary>One field's values down a table. It holds no references, so the garbage collector never looks inside it.</summary>
internal abstract class Column
{
    public abstract int Count { get; }

    public static Column For(Field field, Arena memory, int capacity = 0) =>
        field.IsText
            ? new LabelColumn(memory, new(searches: field.Role?.IsOnePerRow != true), capacity)
            : new NumberColumn(memory, capacity);

    public abstract bool IsMissing(int row);

    public abstract List<int> MissingRows();

    /// <summary>Adds one row of a column of the same kind.</summary>
    public abstract void Add(Column other, int row);

    /// <summary>Gives a row the value of the one before.</summary>
    public abstract void Repeat(int row);

    /// <summary>Adds missing values up to this many rows.</summary>
    public abstract void PadTo(int count);

    /// <summary>Adds the rows of a column of the same kind.</summary>
    public abstract void Append(Column other);

    /// <summary>The missing rows, given the first or -1.</summary>
    protected List<int> MissingFrom(int first)
    {
        List<int> rows = [];
        for (var row = first; row >= 0 && row < Count; row++)
        {
            if (IsMissing(row))
            {
                rows.Add(row);
            }
        }

        return rows;
    }
}

/// <summary>Finite numbers, with NaN for a missing one.</summary>
internal sealed class NumberColumn(Arena memory, int capacity = 0) : Column
{
    public Buffer<double> Values { get; } = new(memory, capacity);

    public override int Count => Values.Count;

    /// <summary>-1 if none is missing. The framework's IndexOf takes doubles one at a time.</summary>
    public static int FirstMissing(ReadOnlySpan<double> values)
    {
        var start = 0;
        while (start + Vector<double>.Count <= values.Length
            && Vector.IsNaN(new Vector<double>(values[start..])).As<double, long>() == Vector<long>.Zero)
        {
            start += Vector<double>.Count;
        }

        return values[start..].IndexOf(double.NaN) is >= 0 and var found ? start + found : -1;
    }

    public NumberColumn Copy()
    {
        var copy = new NumberColumn(memory, Count);
        copy.Append(this);
        return copy;
    }

    public override bool IsMissing(int row) => double.IsNaN(Values[row]);

    public override List<int> MissingRows() => MissingFrom(FirstMissing(Values.Span));

    public override void Add(Column other, int row) => Values.Add(((NumberColumn)other).Values[row]);

    public override void Repeat(int row) => Values[row] = Values[row - 1];

    public override void PadTo(int count) => Values.Extend(count - Count).Fill(double.NaN);

    public override void Append(Column other) => Values.Add(((NumberColumn)other).Values.Span);
}

/// <summary>Labels, held as their numbers.</summary>
internal sealed class LabelColumn(Arena memory, Numbering labels, int capacity = 0) : Column
{
    public const int None = -1;

    public Numbering Labels { get; } = labels;

    public Buffer<int> Numbers { get; } = new(memory, capacity);

    public override int Count => Numbers.Count;

    public string? this[int row] => IsMissing(row) ? null : Labels[Numbers[row]];

    public void Add(string? label) => Numbers.Add(label is null ? None : Labels.Number(label));

    public override bool IsMissing(int row) => Numbers[row] == None;

    public override List<int> MissingRows() => MissingFrom(Numbers.Span.IndexOf(None));

    public override void Add(Column other, int row) => Add(((LabelColumn)other)[row]);

    public override void Repeat(int row) => Numbers[row] = Numbers[row - 1];

    public override void PadTo(int count) => Numbers.Extend(count - Count).Fill(None);

    public override void Append(Column other)
    {
        var later = (LabelColumn)other;
        int[] renumbered = [None, .. later.Labels.Select(Labels.Number)];
        var numbers = later.Numbers.Span;
        var places = Numbers.Extend(numbers.Length);
        for (var row = 0; row < numbers.Length; row++)
        {
            places[row] = renumbered[numbers[row] - None];
        }
    }
}
