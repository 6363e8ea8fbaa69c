namespace Credibility.Formats.Json;

/// <summary>An input being put together, for code that does not know its type.</summary>
internal abstract class Draft(ReadContext context)
{
    public Warning[] Warnings => Reading.Warnings;

    protected JsonReading Reading { get; } = new(context);

    public abstract void AddJson(ArraySegment<byte> utf8);

    /// <summary>False if the row gives no field.</summary>
    public abstract bool AddRow(RowSource source, int row);

    public abstract void AddTable(Field table, RowSource source, ReadOnlySpan<int> rows);

    /// <summary>The input, but for the tables that were promised.</summary>
    public abstract object Finish();

    /// <summary>What has come so far, which need not be a whole input.</summary>
    public abstract FiledPart ToPart();
}

/// <summary>
/// An input being put together from a rate book, a body, query options and files. Each field comes from one only. <c>begun</c> is an
/// earlier draft by the same rate book, from which many go on.
/// </summary>
internal sealed class Draft<TInput>(ReadContext context, FiledPart? filed = null, FiledPart? begun = null) : Draft(context)
    where TInput : class
{
    private static readonly IReadOnlyList<Field> Fields = Field.Of(typeof(TInput));

    private readonly FieldSet _filed = filed?.Given ?? default;
    private TInput _input = (begun ?? filed) is { } start ? Records.Copy((TInput)start.Input) : Records.Blank<TInput>();
    private FieldSet _given = begun?.Given ?? default;

    /// <summary>The input so far. Its required fields may still be null.</summary>
    public TInput Input => _input;

    public IEnumerable<Field> Lacking() => Fields.Where(field => !(_given | _filed).Has(field));

    public override void AddJson(ArraySegment<byte> utf8)
    {
        var faults = Reading.Count;
        RecordShape<TInput>.Instance.ReadInto(ref _input, ref _given, utf8, Reading);

        // Nothing else can be said of a request that is no object, or that was not read to its end.
        if (Reading.IsStopped || (Reading.Count > faults && utf8.AsSpan().TrimStart(" \t\r\n"u8) is not [(byte)'{', ..]))
        {
            Reading.ThrowIfAny();
        }
    }

    public override bool AddRow(RowSource source, int row)
    {
        var before = _given;
        ((RowSource<TInput>)source).Fill(ref _input, ref _given, row, Reading);
        return _given != before;
    }

    public override void AddTable(Field table, RowSource source, ReadOnlySpan<int> rows)
    {
        var faults = Reading.Count;
        if (!_given.Has(table) || Reading.FailTwice())
        {
            table.Property.SetValue(_input, source.Table(table, rows, Reading));
            _given = _given.With(table);
        }

        if (Reading.Count > faults)
        {
            Reading.Locate(faults, "." + table.Name);
        }
    }

    /// <summary>Marks a field as supplied by a file, before the file is read.</summary>
    public void Promise(Field table)
    {
        if (_given.Has(table))
        {
            Reading.Fail($"is given both as a file and in the request; send it once", "." + table.Name);
        }

        _given = _given.With(table);
    }

    public override TInput Finish()
    {
        foreach (var field in (_given & _filed).Among(Fields))
        {
            Reading.Fail($"is given by the rate book; leave it out", "." + field.Name);
        }

        RecordShape<TInput>.Instance.RequireTheRest(_given | _filed, Reading);
        Reading.ThrowIfAny();
        return _input;
    }

    public override FiledPart ToPart()
    {
        Reading.ThrowIfAny();
        return new(_input, _given);
    }
}
