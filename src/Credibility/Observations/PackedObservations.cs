using System.Buffers;
using System.Collections;

namespace Credibility.Observations;

/// <summary>
/// Observations with their labels as numbers, in reused chunks. A million rows that hold strings cost the garbage collector more
/// than the fit costs, so the service reads long tables straight into this form.
/// </summary>
internal sealed class PackedObservations : IReadOnlyList<Observation>, IScreened, IDisposable
{
    private const int ChunkLength = 4096;

    private static readonly ArrayPool<Row> Pool = ArrayPool<Row>.Create(ChunkLength, maxArraysPerBucket: 512);

    private readonly List<(Row[] Rows, int Count)> _chunks = [];
    private bool _areNumbersPlain = true;

    public Numbering<string> Groups { get; } = new();

    public Numbering<string> Periods { get; } = new();

    public int Count { get; private set; }

    public bool IsPlain => _areNumbersPlain && !Groups.Labels.Concat(Periods.Labels).Any(string.IsNullOrWhiteSpace);

    public Observation this[int index]
    {
        get
        {
            foreach (var (rows, count) in _chunks)
            {
                if (index < count)
                {
                    return Unpack(rows[index]);
                }

                index -= count;
            }

            throw new ArgumentOutOfRangeException(nameof(index));
        }
    }

    /// <summary>Takes a row whose numbers are finite.</summary>
    public void Add(in Observation row)
    {
        if (_chunks is [] or [.., (_, ChunkLength)])
        {
            _chunks.Add((Pool.Rent(ChunkLength), 0));
        }

        // A reader gives a row that it will refuse no group.
        var (rows, count) = _chunks[^1];
        rows[count] = new(
            Groups.Number(row.Group ?? ""), Periods.NumberPeriod(row.Period), row.Value ?? double.NaN, row.Loss ?? double.NaN, row.Weight);
        _chunks[^1] = (rows, count + 1);
        Count++;
        _areNumbersPlain &= row.Value.HasValue != row.Loss.HasValue && (row.Value ?? row.Loss) is >= 0 and var amount
            && (row.Weight > 0 || (row.Weight == 0 && amount == 0));
    }

    /// <summary>Adds rows. Those that are already packed are taken over, and their list is left empty.</summary>
    public void Append(IReadOnlyList<Observation> rows)
    {
        if (rows is not PackedObservations other)
        {
            foreach (var row in rows)
            {
                Add(row);
            }

            return;
        }

        int[] groups = [.. other.Groups.Labels.Select(Groups.Number)];
        int[] periods = [.. other.Periods.Labels.Select(Periods.Number)];
        foreach (var (chunk, count) in other._chunks)
        {
            foreach (ref var row in chunk.AsSpan(0, count))
            {
                (row.Group, row.Period) = (groups[row.Group], row.Period == ObservationTable.NoPeriod ? row.Period : periods[row.Period]);
            }
        }

        _chunks.AddRange(other._chunks);
        (Count, _areNumbersPlain) = (Count + other.Count, _areNumbersPlain && other._areNumbersPlain);
        other._chunks.Clear();
        other.Count = 0;
    }

    /// <summary>Puts rows of either form into a table, and gives the labels behind its numbers.</summary>
    public static (Numbering<string> Groups, Numbering<string> Periods) Copy(
        IReadOnlyList<Observation> rows, ObservationTable.Builder table, CancellationToken cancellation)
    {
        if (rows is not PackedObservations packed)
        {
            using var own = new PackedObservations();
            own.Append(rows);
            return Copy(own, table, cancellation);
        }

        foreach (var (chunk, count) in packed._chunks)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (ref readonly var row in chunk.AsSpan(0, count))
            {
                table.Add(row.Group, row.Period, row.Weight, double.IsNaN(row.Value) ? row.Loss / row.Weight : row.Value);
            }
        }

        return (packed.Groups, packed.Periods);
    }

    public IEnumerator<Observation> GetEnumerator() =>
        _chunks.SelectMany(chunk => chunk.Rows.Take(chunk.Count)).Select(Unpack).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Dispose()
    {
        _chunks.ForEach(chunk => Pool.Return(chunk.Rows));
        _chunks.Clear();
        Count = 0;
    }

    private Observation Unpack(Row row) => new()
    {
        Group = Groups.Labels[row.Group],
        Period = row.Period == ObservationTable.NoPeriod ? null : Periods.Labels[row.Period],
        Value = double.IsNaN(row.Value) ? null : row.Value,
        Loss = double.IsNaN(row.Loss) ? null : row.Loss,
        Weight = row.Weight,
    };

    // NaN stands for a figure that was not given.
    private record struct Row(int Group, int Period, double Value, double Loss, double Weight);
}
