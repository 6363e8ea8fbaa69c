namespace Credibility.Api.Methods;

/// <summary>Methods with one subject and one source.</summary>
internal sealed class Family
{
    public const string Otterman = "Otterman, Introduction to Credibility";
    public const string Robbin = "Robbin, The Theory of Split Credibility";
    public const string Venter = "Venter, Workers Comp Excess Model Credibility";

    public Family(string name, string summary, string source, params Method[] methods)
    {
        Name = name;
        Summary = summary;
        Source = source;
        Methods = methods;
        Array.ForEach(methods, method => method.Family = this);
    }

    public string Name { get; }

    public string Summary { get; }

    public string Source { get; }

    public IReadOnlyList<Method> Methods { get; }
}
