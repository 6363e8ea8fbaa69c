using Credibility.Api.Requests;
using Credibility.Formats;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Credibility.Api.Hosting;

/// <summary>The temporary folder, without which an instance cannot take a batch.</summary>
internal static class TemporaryFolder
{
    /// <summary>A file with all of a body in it.</summary>
    public static async Task<FileStream> CopyAsync(RequestBody body, CancellationToken cancellation)
    {
        FileStream? file = null;
        try
        {
            Use(() => file = Open());
            while (await body.NextAsync(cancellation) is { IsEmpty: false } bytes)
            {
                Use(() => file!.Write(bytes.Span));
            }

            return file!;
        }
        catch
        {
            file?.Dispose();
            throw;
        }
    }

    // Reading the body can fail with the same exceptions, and is then the client's doing.
    private static void Use(Action onFile)
    {
        try
        {
            onFile();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException(Code.NoTemporarySpace, $"This instance has no temporary space for a batch. Try again later.");
        }
    }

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
