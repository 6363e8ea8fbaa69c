namespace Credibility.Fields;

/// <summary>
/// The headings that suit a field, as phrases with commas between. A heading suits if it is one of them, may suit if it holds one, and
/// does not if it holds one of <see cref="Not"/>. A phrase after = counts only as the whole heading. They bind no column, unless they say
/// so.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal class SuitsAttribute(string phrases) : Attribute
{
    public string Phrases { get; } = phrases;

    public string Not { get; init; } = "";

    /// <summary>Whether the one column that is headed by one of them, and holds dates, is read without being asked for.</summary>
    public bool BindsDates { get; init; }
}

/// <summary>Another way to give a field. Its column is not looked for in a file that gives the other.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class InPlaceOfAttribute(string other) : Attribute
{
    public string Other { get; } = other;
}

/// <summary>For a released field that has become optional: the nullable property that holds it, which generic code then uses.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class KeptInAttribute(string property) : Attribute
{
    public string Property { get; } = property;
}
