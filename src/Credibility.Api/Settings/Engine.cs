using System.Reflection;

namespace Credibility.Api.Settings;

internal static class Engine
{
    /// <summary>The version, and the commit where the build knew it.</summary>
    public static string Version { get; } =
        typeof(Result).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
