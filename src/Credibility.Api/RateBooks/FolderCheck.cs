using Credibility.Api.Settings;

namespace Credibility.Api.RateBooks;

/// <summary>Checks a folder as the start would, without starting.</summary>
internal static class FolderCheck
{
    private const string Option = "--check-rate-books";

    /// <summary>The folder that the arguments name, in either way of writing an option. Null if they ask for no check.</summary>
    public static string? FolderIn(string[] arguments)
    {
        var place = Array.FindIndex(arguments, argument => argument.Split('=')[0].Equals(Option, StringComparison.OrdinalIgnoreCase));
        return place < 0 ? null : arguments[place].Split('=', 2).ElementAtOrDefault(1) ?? arguments.ElementAtOrDefault(place + 1) ?? "";
    }

    public static int Run(string directory, TextWriter output)
    {
        try
        {
            var store = RateBookStore.Load(directory, Limits.From(new ConfigurationBuilder().AddEnvironmentVariables().Build()));
            foreach (var edition in store.Editions)
            {
                output.WriteLine($"{edition.Label}; route={edition.Method.Route}");
                foreach (var caution in edition.Cautions)
                {
                    output.WriteLine(
                        string.Concat($"  caution {caution.Code}: {caution.Message}".Select(c => char.IsControl(c) ? ' ' : c)));
                }
            }

            return store.Editions.Any() ? 0
                : throw new SettingException($"'{directory}' has no edition. Each is a file that ends in .json.");
        }
        catch (SettingException fault)
        {
            Console.Error.WriteLine(fault.Message);
            return 1;
        }
    }
}
