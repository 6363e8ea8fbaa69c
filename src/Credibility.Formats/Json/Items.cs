namespace Credibility.Formats.Json;

/// <summary>A list being read: in columns if its field is a table of structs, and otherwise as it is.</summary>
internal readonly struct Items<T>
{
    private const int UsualRowBytes = 64;

    private readonly ColumnTable<T>? _columns;
    private readonly List<T>? _plain;

    public Items(Field field, Arena memory, int bytes = 0)
    {
        _columns = field.IsColumnar ? new(memory) { Capacity = bytes / UsualRowBytes } : null;
        _plain = field.IsColumnar ? null : [];
    }

    public IReadOnlyList<T> List => _columns ?? (IReadOnlyList<T>)_plain!;

    public void Add(T item)
    {
        _columns?.Add(item);
        _plain?.Add(item);
    }

    public void Append(Items<T> later)
    {
        _columns?.Append(later._columns!);
        _plain?.AddRange(later._plain!);
    }
}
