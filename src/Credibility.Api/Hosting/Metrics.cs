using System.Diagnostics.Metrics;

namespace Credibility.Api.Hosting;

/// <summary>What the service counts beyond ASP.NET's own request metrics.</summary>
internal sealed class Metrics
{
    public const string Name = "Credibility";

    private readonly Meter _meter;
    private readonly Counter<long> _warnings;
    private readonly Counter<long> _refusals;
    private readonly Counter<long> _batchLines;
    private readonly Counter<long> _editionCalls;

    public Metrics(IMeterFactory meters)
    {
        _meter = meters.Create(Name);
        _warnings = _meter.CreateCounter<long>("credibility.warnings", description: "Warnings returned, by route and code.");
        _refusals = _meter.CreateCounter<long>("credibility.refusals", description: "Requests refused, by code.");
        _batchLines = _meter.CreateCounter<long>("credibility.batch.lines", description: "Batch lines answered, by outcome.");
        _editionCalls = _meter.CreateCounter<long>("credibility.edition.calls", description: "Calls answered by a rate book, by edition.");
    }

    public void WatchQueue(Func<long> waiting) =>
        _meter.CreateObservableGauge("credibility.heavy.waiting", waiting, description: "Heavy requests waiting for their turn.");

    public void CountEdition(string? edition, long calls)
    {
        if (edition is not null)
        {
            _editionCalls.Add(calls, new KeyValuePair<string, object?>("edition", edition));
        }
    }

    public void Count(string route, Result result, string? edition)
    {
        CountEdition(edition, 1);
        for (var i = 0; i < result.Warnings.Count; i++)
        {
            _warnings.Add(1, new("route", route), new("code", result.Warnings[i].Code));
        }
    }

    public void CountRefusal(string code) => _refusals.Add(1, new KeyValuePair<string, object?>("code", code));

    public void CountBatchLines(string outcome, long lines) =>
        _batchLines.Add(lines, new KeyValuePair<string, object?>("outcome", outcome));
}
