using System.Text.Json;

namespace Credibility.Formats.Text;

internal static class OptionNames
{
    public static string WireName(this Enum option) => JsonNamingPolicy.CamelCase.ConvertName(option.ToString());
}
