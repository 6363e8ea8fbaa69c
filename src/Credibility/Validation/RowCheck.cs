using FluentValidation.Results;

namespace Credibility.Validation;

/// <summary>Collects the faults of a list's items. A field name of "" blames the item itself.</summary>
internal sealed class RowCheck<T>(ValidationContext<T> context)
{
    private HashSet<string>? _keys;
    private int _count;
    private int _faults;

    public T Input { get; } = context.InstanceToValidate;

    public int Index { get; private set; }

    public void Run<TItem>(IReadOnlyList<TItem> items, Action<TItem, RowCheck<T>> check)
    {
        _count = items.Count;
        foreach (var item in items is IScreened { IsPlain: true } ? [] : items)
        {
            check(item, this);
            Index++;
            if (_faults >= InvalidInputException.MostErrors)
            {
                return;
            }
        }
    }

    public void Is(string field, double? value, Allowed allowed)
    {
        if (value is { } given && !allowed.Includes(given))
        {
            Fail(field, allowed.Complaint(given));
        }
    }

    public void Is(string field, decimal value, Allowed allowed) => Is(field, (double)value, allowed);

    public void Needs(string field, bool holds, string complaint)
    {
        if (!holds)
        {
            Fail(field, complaint);
        }
    }

    /// <summary>One field of a list can be its key. Items without a key are not compared.</summary>
    public void IsUnique(string field, string? key)
    {
        if (key is not null && !(_keys ??= new(_count)).Add(key))
        {
            Fail(field, $"repeats '{key}'; list each one once");
        }
    }

    public void Fail(string field, string complaint)
    {
        _faults++;
        context.AddFailure(new ValidationFailure($"{context.PropertyPath}[{Index}]{(field == "" ? "" : ".")}{field}", complaint));
    }
}
