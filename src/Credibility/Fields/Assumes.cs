namespace Credibility.Fields;

/// <summary>
/// What an answer assumes while a field is left at its default, in an actuary's words. On a record, it is what the method always assumes.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Class)]
internal sealed class AssumesAttribute(string sentence) : Attribute
{
    public string Sentence { get; } = sentence;

    /// <summary>Fields of the same record, any of which takes the default's place.</summary>
    public string[] Unless { get; init; } = [];

    /// <summary>Fields of the same record, without one of which this field has no effect.</summary>
    public string[] With { get; init; } = [];

    /// <summary>What is to be said when the field is given.</summary>
    public string? Otherwise { get; init; }
}
