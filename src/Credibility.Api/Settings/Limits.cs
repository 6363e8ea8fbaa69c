using Credibility.Formats;

namespace Credibility.Api.Settings;

/// <summary>The configuration section <c>Limits</c>. docs/operations.md says what each one bounds.</summary>
internal sealed record Limits : ReadLimits
{
    public int TableBytes { get; init; } = 256 << 20;

    public int RequestBytes { get; init; } = 1 << 20;

    public int HeavyRequests { get; init; } = 2;

    public int HeavyQueue { get; init; } = 64;

    public int HeavySeconds { get; init; } = 120;

    public int BatchSeconds { get; init; } = 1800;

    public int IdleSeconds { get; init; } = 30;

    public RefusalException Idle(string what) => new(Code.IdleTimeout, $"{what} for {IdleSeconds} s (Limits:IdleSeconds). Send it again.");

    public static Limits From(IConfiguration configuration)
    {
        var limits = configuration.Section<Limits>(nameof(Limits));
        foreach (var setting in typeof(Limits).GetProperties())
        {
            var least = setting.Name == nameof(HeavyQueue) ? 0 : 1;
            var most = setting.Name.EndsWith("Seconds", StringComparison.Ordinal) ? 86_400 : 1 << 30;
            if (setting.GetValue(limits) is int value && (value < least || value > most))
            {
                throw new SettingException($"Limits:{setting.Name} must be from {least} to {most}, not {value}.");
            }
        }

        return limits;
    }
}
