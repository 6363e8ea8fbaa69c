using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Credibility.Api.Hosting;

/// <summary>The temporary folder, without which an instance cannot take a batch.</summary>
internal static class Scratch
{
    // The file is the owner's alone, and where it can be it is unlinked at once, so that even a killed process leaves nothing.
    public static FileStream Open()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 0, FileOptions.DeleteOnClose);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return file;
    }

    public static HealthCheckResult Check()
    {
        try
        {
            using var file = Open();
            file.WriteByte(0);
            return HealthCheckResult.Healthy();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return HealthCheckResult.Unhealthy($"The temporary folder {Path.GetTempPath()} cannot be written. {fault.Message}");
        }
    }
}
