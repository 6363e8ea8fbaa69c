using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Credibility.Api.Tests;

/// <summary>The service as a process of its own, on Kestrel and a free loopback port.</summary>
internal sealed partial class RunningService : IDisposable
{
    private readonly TaskCompletionSource<Uri> _address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentQueue<string> _output = new();

    public RunningService(params string[] environment)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Program).Assembly.Location])
        { RedirectStandardOutput = true, RedirectStandardError = true };
        string[] defaults = ["ASPNETCORE_ENVIRONMENT=Production", "ASPNETCORE_URLS=http://127.0.0.1:0"];
        foreach (var setting in defaults.Concat(environment).Select(setting => setting.Split('=', 2)))
        {
            start.Environment[setting[0]] = setting[1];
        }

        Process = Process.Start(start);
        Process.OutputDataReceived += Collect;
        Process.ErrorDataReceived += Collect;
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    /// <summary>The runtime's variables in the image, each as NAME=value.</summary>
    public static string[] ImageVariables =>
        [.. ImageVariable().Matches(File.ReadAllText(Path.Combine(Service.Root, "Dockerfile"))).Select(match => match.Groups[1].Value)];

    public Process Process { get; }

    public string[] Output => [.. _output];

    public async Task<HttpClient> Connect() =>
        new(new SocketsHttpHandler { UseProxy = false })
        { BaseAddress = await _address.Task.WaitAsync(TimeSpan.FromSeconds(60)), Timeout = TimeSpan.FromMinutes(4) };

    public async Task<int> Exit()
    {
        await Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        return Process.ExitCode;
    }

    public async Task<int> Terminate()
    {
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {Process.Id}"]);
        return await Exit();
    }

    public async Task<string> Logged(string text)
    {
        for (var tries = 0; tries < 600 && !Output.Any(line => line.Contains(text)); tries++)
        {
            await Task.Delay(100);
        }

        return Output.First(line => line.Contains(text));
    }

    public void Dispose()
    {
        Process.Kill();
        Process.Dispose();
    }

    [GeneratedRegex(@"Now listening.*(http://127\.0\.0\.1:\d+)")]
    private static partial Regex Listening();

    [GeneratedRegex(@"^ENV (DOTNET_\S+)", RegexOptions.Multiline)]
    private static partial Regex ImageVariable();

    private void Collect(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is not null)
        {
            _output.Enqueue(line.Data);
            if (Listening().Match(line.Data) is { Success: true } match)
            {
                _address.TrySetResult(new(match.Groups[1].Value));
            }
        }
    }
}

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It stops the service with SIGTERM, which Windows lacks." : null;
}
