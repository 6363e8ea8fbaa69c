using Credibility.Api.Settings;

namespace Credibility.Api.RateBooks;

/// <summary>Lists a folder's editions, each once however many links lead to it.</summary>
internal static class RateBookFolder
{
    // As many as Linux follows.
    private const int MostLinks = 40;

    public static List<string> Files(string directory)
    {
        try
        {
            var root = Real(Path.GetFullPath(directory)) ?? directory;
            List<string> files = [];
            HashSet<string> seen = [];
            for (var above = root; above is not null; above = Path.GetDirectoryName(above))
            {
                seen.Add(above);
            }

            Add(directory, files, seen);
            return files;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new SettingException($"RateBooks:Directory '{directory}' cannot be read. {fault.Message}");
        }
    }

    // A Kubernetes volume keeps a second copy of its files under ..data, and only root can read a volume's lost+found.
    private static void Add(string folder, List<string> files, HashSet<string> seen)
    {
        foreach (var path in Directory.GetFileSystemEntries(folder).Order(StringComparer.Ordinal)
            .Where(path => Path.GetFileName(path) is not (['.', ..] or "lost+found")))
        {
            var isEdition = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
            switch (Real(Path.GetFullPath(path)))
            {
                case { } real when Directory.Exists(real):
                    if (seen.Add(real))
                    {
                        Add(path, files, seen);
                    }

                    break;
                case { } real when !File.Exists(real):
                    throw new IOException($"The link '{path}' leads nowhere, so editions may be missing.");
                case var real when isEdition && seen.Add(real ?? path):
                    files.Add(path);
                    break;
            }
        }
    }

    // The path without any link in it, or null if its links go round.
    private static string? Real(string path, int links = 0)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        return links > MostLinks || Real(parent, links) is not { } folder ? null
            : new FileInfo(Path.Join(folder, Path.GetFileName(path))) is var entry && entry.LinkTarget is { } target
                ? Real(Path.GetFullPath(target, folder), links + 1)
                : entry.FullName;
    }
}
