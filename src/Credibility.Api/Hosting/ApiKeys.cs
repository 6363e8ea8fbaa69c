using System.Security.Cryptography;
using System.Text;
using Credibility.Api.Settings;

namespace Credibility.Api.Hosting;

/// <summary>The accepted keys, held as hashes so that comparing them takes the same time whatever their length.</summary>
internal sealed class ApiKeys((string Setting, byte[] Hash)[] hashes)
{
    public const string Header = "X-Api-Key";

    public bool AreSet => hashes.Length > 0;

    // Read by hand, because the binder's messages would print a misplaced key.
    public static ApiKeys From(IConfiguration configuration)
    {
        string[] known = ["ApiKeys", "SecretsDirectory"];
        var auth = configuration.GetSection("Auth");
        var keys = auth.GetSection("ApiKeys");
        var stray = auth.GetChildren().FirstOrDefault(setting => !known.Contains(setting.Key, StringComparer.OrdinalIgnoreCase))
            ?? new[] { auth, keys }.FirstOrDefault(section => !string.IsNullOrEmpty(section.Value));
        return stray is not null
            ? throw new SettingException($"{stray.Path} is not a setting. Keys go in Auth__ApiKeys__0, Auth__ApiKeys__1 and so on.")
            : new([.. keys.GetChildren().Select(key => key.Value?.Trim() is { Length: > 0 } text && text.All(c => c is >= ' ' and <= '~')
                ? (key.Path, Hash(text))
                : throw new SettingException($"{key.Path} is blank or not printable ASCII. Give it a long random key, or remove it."))]);
    }

    /// <summary>The name of the setting that holds this key, if one does.</summary>
    public string? SettingOf(string offered)
    {
        var hash = Hash(offered);
        return hashes.Aggregate(default(string),
            (found, key) => CryptographicOperations.FixedTimeEquals(key.Hash, hash) ? key.Setting : found);
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));
}
