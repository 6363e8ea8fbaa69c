using Credibility.Api.Methods;
using Credibility.Api.Settings;
using Credibility.Formats;

namespace Credibility.Api.RateBooks;

/// <summary>The editions in the rate books' folder, read and checked once.</summary>
internal sealed class RateBookStore
{
    private const int MostFaultsOfAFile = 10;

    // Each book's editions, oldest first.
    private readonly Dictionary<string, Edition[]> _books;

    private RateBookStore(IEnumerable<Edition> editions, string? directory, ReadLimits limits)
    {
        (Directory, Limits) = (directory, limits);
        _books = editions.OrderBy(edition => edition.Stamp.Effective)
            .GroupBy(edition => edition.Stamp.Name, StringComparer.OrdinalIgnoreCase).OrderBy(book => book.Key, StringComparer.Ordinal)
            .ToDictionary(book => book.Key, book => book.ToArray(), StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Null if no folder is set.</summary>
    public string? Directory { get; }

    public ReadLimits Limits { get; }

    public IEnumerable<Edition> Editions => _books.Values.SelectMany(book => book);

    public static RateBookStore From(IConfiguration configuration, ReadLimits limits) =>
        RateBookSettings.From(configuration).Directory is { Length: > 0 } directory ? Load(directory, limits) : new([], null, limits);

    /// <summary>Refuses the whole folder if any edition is bad, naming every such file and its fields.</summary>
    public static RateBookStore Load(string directory, ReadLimits limits)
    {
        List<string> faults = [];
        List<(string File, Edition Edition)> read = [];
        foreach (var path in RateBookFolder.Files(directory))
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
            ? new(read.Select(each => each.Edition), directory, limits)
            : throw new SettingException(string.Join("\n  ", [$"The rate books in '{directory}' have faults.", .. faults]));
    }

    /// <summary>The latest edition that is effective by a date, if there is one.</summary>
    public Edition? Find(string name, DateOnly date)
    {
        var editions = _books.GetValueOrDefault(name, []);
        for (var place = editions.Length - 1; place >= 0; place--)
        {
            if (editions[place].Stamp.Effective <= date)
            {
                return editions[place];
            }
        }

        return null;
    }

    /// <summary>The same, or a refusal that names one of the two options.</summary>
    public Edition Require(string name, string? asOf, string nameOption, string dateOption) => !_books.TryGetValue(name, out var book)
        ? throw InvalidInputException.At(nameOption, $"there is no rate book '{Quote.Short(name)}'; "
            + $"{(_books.Count == 0 ? "this instance has none (RateBooks:Directory)" : Quote.Suggest(name, _books.Keys))}")
        : Find(name, EditionFile.RequireDate(asOf, dateOption)) ?? throw InvalidInputException.At(
            dateOption, $"`{dateOption}` is before the first edition of '{name}', which is effective {book[0].Stamp.Effective:O}");

    private static string? Clash(string file, Edition earlier, Edition later) =>
        !earlier.Stamp.Name.Equals(later.Stamp.Name, StringComparison.OrdinalIgnoreCase) ? null
        : earlier.Stamp.Effective == later.Stamp.Effective
            ? $"effective: {file} is already the edition of '{later.Stamp.Name}' for {later.Stamp.Effective:O}"
        : earlier.Method != later.Method ? $"route: in {file}, '{later.Stamp.Name}' is a book for {earlier.Method.Route}"
        : null;
}
