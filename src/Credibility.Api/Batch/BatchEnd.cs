namespace Credibility.Api.Batch;

/// <summary>The last line of a batch's answer. An answer without it was cut off.</summary>
public sealed record BatchEnd
{
    /// <summary>How the batch came out.</summary>
    public required BatchSummary Summary { get; init; }

    /// <summary>The build that answered, as in the header Engine-Version.</summary>
    public required string EngineVersion { get; init; }
}

/// <summary>How a batch came out.</summary>
public sealed record BatchSummary
{
    /// <summary>How many lines were answered with 200.</summary>
    public required long Succeeded { get; init; }

    /// <summary>How many were refused.</summary>
    public required long Failed { get; init; }
}
