using Credibility.Formats;
using FluentValidation;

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

    /// <summary>A heavy request that began just before SIGTERM may use its whole time limit.</summary>
    internal TimeSpan ShutdownTime => TimeSpan.FromSeconds(HeavySeconds + 5);

    public RefusalException Idle(string what) => new(Code.IdleTimeout, $"{what} for {IdleSeconds} s (Limits:IdleSeconds). Send it again.");

    public static Limits From(IConfiguration configuration) => configuration.Section(nameof(Limits), new LimitsValidator());
}

internal sealed class LimitsValidator : AbstractValidator<Limits>
{
    private const int SecondsInADay = 86_400;

    public LimitsValidator()
    {
        foreach (var setting in typeof(Limits).GetProperties())
        {
            var least = setting.Name == nameof(Limits.HeavyQueue) ? 0 : 1;
            var most = setting.Name.EndsWith("Seconds", StringComparison.Ordinal) ? SecondsInADay : 1 << 30;
            RuleFor(limits => (int)setting.GetValue(limits)!).InclusiveBetween(least, most).OverridePropertyName(setting.Name)
                .WithMessage("must be from {From} to {To}, not {PropertyValue}");
        }
    }
}
