using Microsoft.AspNetCore.Connections;

namespace Credibility.Api.Settings;

/// <summary>Reads configuration strictly, so that a misspelt setting stops the start instead of being ignored.</summary>
internal static class SettingSections
{
    public static T Section<T>(this IConfiguration configuration, string name)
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
