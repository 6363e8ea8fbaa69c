namespace Credibility.Api.Methods;

/// <summary>The subject and the source that some methods share.</summary>
internal sealed record Family(string Name, string Summary, string Source)
{
    public const string Otterman = "Otterman, Introduction to Credibility";
    public const string Robbin = "Robbin, The Theory of Split Credibility";
    public const string Venter = "Venter, Workers Comp Excess Model Credibility";
}
