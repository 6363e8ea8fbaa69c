namespace Credibility.Api.Hosting;

/// <summary>The configuration section <c>Limits</c>. docs/operations.md says what each one bounds.</summary>
internal sealed record Limits
{
    public int TableBytes { get; init; } = 256 << 20;

    public int RequestBytes { get; init; } = 1 << 20;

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

    public int HeavyRequests { get; init; } = 2;

    public int HeavyQueue { get; init; } = 64;

    public int HeavySeconds { get; init; } = 120;

    public int BatchSeconds { get; init; } = 1800;

    /// <summary>The limit on the length of a list with this name.</summary>
    public static Cap CapOf(string field) => field switch
    {
        "layers" => new(nameof(Layers), limits => limits.Layers),
        "components" or "injuryTypes" or "counts" or "frequencies" => new(nameof(Components), limits => limits.Components),
        "estimates" => new(nameof(Estimates), limits => limits.Estimates),
        "claimTypes" => new(nameof(ClaimTypes), limits => limits.ClaimTypes),
        "means" => new(nameof(CurveParts), limits => limits.CurveParts),
        "groupings" => new(nameof(Depth), limits => limits.Depth),
        "predictAt" or "limits" or "holdoutPeriods" => new(nameof(Points), limits => limits.Points),
        _ => new(nameof(Rows), limits => limits.Rows),
    };

    public static Limits From(IConfiguration configuration)
    {
        var limits = configuration.Section<Limits>(nameof(Limits));
        foreach (var setting in typeof(Limits).GetProperties())
        {
            var (least, most) = (setting.Name == nameof(HeavyQueue) ? 0 : 1,
                setting.Name.EndsWith("Seconds", StringComparison.Ordinal) ? 86_400 : 1 << 30);
            if (setting.GetValue(limits) is int value && (value < least || value > most))
            {
                throw new SettingException($"Limits:{setting.Name} must be from {least} to {most}, not {value}.");
            }
        }

        return limits;
    }

    internal sealed record Cap(string Setting, Func<Limits, int> Value);
}
