namespace Credibility.Validation;

/// <summary>A list that looked at its rows as they came in.</summary>
internal interface IScreened
{
    /// <summary>Whether every row is so ordinary that no rule could object. If not, the rules look at each row and decide.</summary>
    bool IsPlain { get; }
}
