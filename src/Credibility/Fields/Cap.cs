namespace Credibility.Fields;

/// <summary>The service's setting that bounds the length of a list.</summary>
internal enum Cap
{
    Rows,
    Layers,
    Components,
    Estimates,
    ClaimTypes,
    CurveParts,
    Depth,
    Points,
    Bands,
}

[AttributeUsage(AttributeTargets.Property)]
internal sealed class CapAttribute(Cap cap) : Attribute
{
    public Cap Cap { get; } = cap;
}
