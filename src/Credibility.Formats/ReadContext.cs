namespace Credibility.Formats;

/// <summary>What one request's reading shares. Its tables live in the arena, which the request disposes once it has answered.</summary>
internal sealed record ReadContext(ReadLimits Limits, Arena Memory, CancellationToken Cancellation);
