namespace Credibility.Fields;

/// <summary>
/// The headings that suit a field, as phrases in lower case. A heading suits if it holds one of them and none of <see cref="Not"/>. A
/// phrase that starts with = must be the whole heading. They suggest and warn, and never bind a column.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal class SuitsAttribute(params string[] phrases) : Attribute
{
    public string[] Phrases { get; } = phrases;

    public string[] Not { get; init; } = [];
}

internal sealed class SuitsClaimNumberAttribute : SuitsAttribute
{
    public SuitsClaimNumberAttribute()
        : base(
            "=claim", "=clm", "=ref", "=reference", "claim number", "claim no", "claim nr", "claim num", "claim nbr", "claim id",
            "claim ref",
            "claim reference", "claim key", "clm no", "clm num", "clm nbr", "clm id", "file number", "file no", "case number", "case no",
            "loss number", "loss no", "schadennummer", "schadenummer", "schaden nr") => Not = ["count", "of claims", "line", "suffix"];
}
