namespace Credibility.Observations;

/// <summary>What to do with a loss whose group has no weight in its period.</summary>
public enum LossesWithoutWeight
{
    /// <summary>Refuse the request, naming the rows.</summary>
    Refuse,

    /// <summary>Leave those losses out, with a warning that gives their count and amount.</summary>
    Drop,
}
