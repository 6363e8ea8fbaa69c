using Credibility.Api.Methods;
using Credibility.Api.Settings;
using Credibility.Formats;

namespace Credibility.Api.RateBooks;

/// <summary>The editions in the rate books' folder, read and checked once.</summary>
internal sealed class Shelf
{
    public const string BookOption = "rateBook";
    public const string DateOption = "asOf";

    private const int MostFaultsOfAFile = 10;

    // Each book's editions, oldest first.
    private readonly Dictionary<string, (DateOnly[] Dates, Edition[] Editions)> _books;

    private Shelf(IEnumerable<Edition> editions) => _books = editions.OrderBy(edition => edition.Stamp.Effective)
        .GroupBy(edition => edition.Stamp.Name, StringComparer.OrdinalIgnoreCase).OrderBy(book => book.Key, StringComparer.Ordinal)
        .ToDictionary(book => book.Key, book =>
            (book.Select(edition => edition.Stamp.Effective).ToArray(), book.ToArray()), StringComparer.OrdinalIgnoreCase);

    public IEnumerable<Edition> Editions => _books.Values.SelectMany(book => book.Editions);

    public static Shelf From(IConfiguration configuration, ReadLimits limits) =>
        configuration.Section<RateBookSettings>("RateBooks").Directory is { Length: > 0 } directory ? Load(directory, limits) : new([]);

    /// <summary>Refuses the whole folder if any edition is bad, naming every such file and its fields.</summary>
    public static Shelf Load(string directory, ReadLimits limits)
    {
        List<string> faults = [];
        List<(string File, Edition Edition)> read = [];
        foreach (var path in Files(directory))
        {
            var file = Path.GetRelativePath(directory, path);
            try
            {
                var edition = EditionFile.Read(File.ReadAllBytes(path), limits);
                faults.AddRange(read.Select(earlier => Clash(earlier.File, earlier.Edition, edition)).OfType<string>().Take(1)
                    .Select(clash => $"{file}: {clash}"));
                read.Add((file, edition));
            }
            catch (InvalidInputException invalid)
            {
                faults.AddRange(invalid.Errors.Take(MostFaultsOfAFile).Select(error => $"{file}: {error.Path}: {error.Message}"));
            }
            catch (Exception fault) when (fault is RefusalException or IOException or UnauthorizedAccessException)
            {
                faults.Add($"{file}: {fault.Message}");
            }
        }

        return faults.Count == 0
            ? new(read.Select(each => each.Edition))
            : throw new SettingException(string.Join("\n  ", [$"The rate books in '{directory}' have faults.", .. faults]));
    }

    /// <summary>The latest edition that is effective by a date, or null if the request names no book.</summary>
    public Edition? Find(string? name, string? asOf, Method method)
    {
        if (name is null)
        {
            return asOf is null ? null : throw new InvalidInputException(BookOption, $"{BookOption} is missing; send it with {DateOption}");
        }

        if (!_books.TryGetValue(name, out var book))
        {
            throw new InvalidInputException(BookOption, $"there is no rate book '{Quote.Short(name)}'; "
                + (_books.Count == 0 ? "this instance has none (RateBooks:Directory)" : Quote.Suggest(name, _books.Keys)));
        }

        if (book.Editions[0].Method != method)
        {
            throw new InvalidInputException(
                BookOption, $"the rate book '{name}' is for {book.Editions[0].Method.Route}, not {method.Route}");
        }

        var place = Array.BinarySearch(book.Dates, EditionFile.RequireDate(asOf, DateOption));
        return place != ~0 ? book.Editions[place >= 0 ? place : ~place - 1]
            : throw new InvalidInputException(
                DateOption, $"{DateOption} is before the first edition of '{name}', which is effective {book.Dates[0]:O}");
    }

    // Names that start with a dot are passed over: a Kubernetes volume keeps a second copy of its files under ..data.
    private static string[] Files(string directory)
    {
        try
        {
            var options = new EnumerationOptions
            {
                RecurseSubdirectories = true,
                MatchCasing = MatchCasing.CaseInsensitive,
                IgnoreInaccessible = false
            };
            return [.. Directory.GetFiles(directory, "*.json", options).Order(StringComparer.Ordinal)];
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new SettingException($"RateBooks:Directory '{directory}' cannot be read. {fault.Message}");
        }
    }

    private static string? Clash(string file, Edition earlier, Edition later) =>
        !earlier.Stamp.Name.Equals(later.Stamp.Name, StringComparison.OrdinalIgnoreCase) ? null
        : earlier.Stamp.Effective == later.Stamp.Effective
            ? $"effective: {file} is already the edition of '{later.Stamp.Name}' for {later.Stamp.Effective:O}"
        : earlier.Method != later.Method ? $"route: in {file}, '{later.Stamp.Name}' is a book for {earlier.Method.Route}"
        : null;

    private sealed class RateBookSettings
    {
        public string? Directory { get; set; }
    }
}
