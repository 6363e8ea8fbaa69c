using Credibility.Dates;
using Credibility.Observations;

namespace Credibility.Split;

/// <summary>How a loss run is to be read, by a fit and by the rating calls of its plan.</summary>
public abstract record LossRunInput : LevelledInput
{
    /// <summary>
    /// The month and day on which years begin, as 07-01. The period 2021-22, or 2021, is then the year that begins in 2021.
    /// </summary>
    public string? YearStart { get; init; }

    /// <summary>
    /// For lines with the same id: refuse the request, add them up into one claim, or take those of its latest valuation.
    /// </summary>
    public RepeatedClaims RepeatedClaims { get; init; }

    /// <summary>
    /// For a claim below 0: refuse the request, or count it as 0 in modifications and net it in the unlimited expected loss.
    /// </summary>
    public NegativeClaims NegativeClaims { get; init; }

    internal static readonly MarkedText NetRemedy = $"; send `negativeClaims=net` to count it as 0";

    internal static readonly MarkedText YearStartComplaint = $"must be a month and a day, written like 07-01";

    internal bool HasValidYearStart => Years.IsStart(YearStart);
}

/// <summary>What to do with a claim that is below 0, as after a recovery.</summary>
public enum NegativeClaims
{
    /// <summary>Refuse the request, naming the claims.</summary>
    Refuse,

    /// <summary>Count it as 0 in every modification and score, and net it in the unlimited expected loss.</summary>
    Net,
}
