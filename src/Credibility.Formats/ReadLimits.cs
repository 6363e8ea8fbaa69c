namespace Credibility.Formats;

/// <summary>The most that is read. docs/operations.md says what each one bounds.</summary>
internal record ReadLimits
{
    public int UnpackedWorkbookBytes { get; init; } = 512 << 20;

    public int Rows { get; init; } = 10_000_000;

    public int Columns { get; init; } = 2000;

    public int LabelLength { get; init; } = 256;

    public int Layers { get; init; } = 100;

    public int Components { get; init; } = 50;

    public int Estimates { get; init; } = 200;

    public int ClaimTypes { get; init; } = 50;

    public int CurveParts { get; init; } = 50;

    public int Depth { get; init; } = 32;

    public int Points { get; init; } = 1000;

    public int Bands { get; init; } = 10_000;

    public int Of(Cap cap) => cap switch
    {
        Cap.Layers => Layers,
        Cap.Components => Components,
        Cap.Estimates => Estimates,
        Cap.ClaimTypes => ClaimTypes,
        Cap.CurveParts => CurveParts,
        Cap.Depth => Depth,
        Cap.Points => Points,
        Cap.Bands => Bands,
        _ => Rows,
    };

    public string LabelTooLong() => $"is longer than {LabelLength} characters (Limits:LabelLength); shorten it";
}
