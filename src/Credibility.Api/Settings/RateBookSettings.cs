using FluentValidation;

namespace Credibility.Api.Settings;

/// <summary>The configuration section <c>RateBooks</c>.</summary>
internal sealed class RateBookSettings
{
    public string? Directory { get; set; }

    public static RateBookSettings From(IConfiguration configuration) => configuration.Section("RateBooks", new Rules());

    private sealed class Rules : AbstractValidator<RateBookSettings>
    {
        public Rules() => RuleFor(settings => settings.Directory).Must(folder => folder is null or "" || System.IO.Directory.Exists(folder))
            .WithMessage(settings => $"'{settings.Directory}' cannot be read, since there is no such folder");
    }
}
