using FluentValidation;
using FluentValidation.AspNetCore;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Credibility.Api.Settings;

/// <summary>Reads configuration strictly, so that a misspelt setting stops the start instead of being ignored.</summary>
internal static class SettingSections
{
    /// <summary>Names every setting that is at fault, so that one restart is enough.</summary>
    public static T Section<T>(this IConfiguration configuration, string name, IValidator<T> rules)
        where T : new()
    {
        var settings = configuration.Bound<T>(name);

        // Its keys are the settings' own names. A request's faults must not come this way, since it throws on a key that is 32 deep.
        var state = new ModelStateDictionary();
        rules.Validate(settings).AddToModelState(state, name);
        return state.IsValid ? settings : throw new SettingException(string.Join(
            " ", state.SelectMany(entry => entry.Value!.Errors, (entry, error) => $"{entry.Key.Replace('.', ':')} {error.ErrorMessage}.")));
    }

    private static T Bound<T>(this IConfiguration configuration, string name)
        where T : new()
    {
        try
        {
            var section = configuration.GetSection(name);
            return section.Get<T>(options => options.ErrorOnUnknownConfiguration = true) ?? new();
        }
        catch (InvalidOperationException fault)
        {
            var known = string.Join(", ", typeof(T).GetProperties().Where(property => property.CanWrite).Select(property => property.Name));
            throw new SettingException($"The section {name} takes {known}. {fault.GetBaseException().Message} {fault.Message}");
        }
    }

    /// <summary>Whether the operator can mend this from its message alone.</summary>
    public static bool IsFault(Exception fault) => fault is SettingException or IOException { InnerException: AddressInUseException };
}

internal sealed class SettingException(string message) : Exception(message);
