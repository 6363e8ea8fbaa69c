namespace Credibility.Validation;

/// <summary>Collects the faults of a list's items. A field name of "" blames the item itself.</summary>
internal sealed class RowCheck<T>(ValidationContext<T> context)
{
    private HashSet<string>? _keys;
    private int _count;
    private int _faults;

    public T Input { get; } = context.InstanceToValidate;

    public int Index { get; private set; }

    private bool IsFull => _faults >= InvalidInputException.MostErrors;

    public bool HasFaults => _faults > 0;

    public void Run(int count, Action<int, RowCheck<T>> check)
    {
        _count = count;
        for (Index = 0; Index < count && !IsFull; Index++)
        {
            check(Index, this);
        }
    }

    public void Run<TItem>(IReadOnlyList<TItem> items, Action<TItem, RowCheck<T>> check) =>
        Run(items.Count, (index, row) => check(items[index], row));

    public void Needs(string field, bool holds, MarkedText complaint)
    {
        if (!holds)
        {
            Fail(field, complaint);
        }
    }

    /// <summary>One field of a list can be its key. Items without a key are not compared.</summary>
    public void IsUnique(string field, string? key)
    {
        if (Repeats(key))
        {
            Fail(field, $"repeats '{key}'; list each one once");
        }
    }

    /// <summary>Whether an earlier item had this key, in the same scope.</summary>
    public bool Repeats(string? key, string? scope = null) =>
        key is not null && !(_keys ??= new(_count)).Add(scope is null ? key : $"{scope.Length}:{scope}{key}");

    /// <summary>Blames a field of each of some rows, which were found a column at a time.</summary>
    public void Refuse(IEnumerable<int> rows, string field, MarkedText complaint)
    {
        foreach (var row in rows.TakeWhile(_ => !IsFull))
        {
            Index = row;
            Fail(field, complaint);
        }
    }

    public void Fail(string field, MarkedText complaint)
    {
        _faults++;
        context.AddFailure(Rules.Failure($"{context.PropertyPath}[{Index}]{(field == "" ? "" : ".")}{field}", complaint));
    }
}
