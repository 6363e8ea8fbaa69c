namespace Credibility.Fields;

/// <summary>What a field is to a table.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal abstract class RoleAttribute : Attribute
{
    /// <summary>Another heading that its column may have.</summary>
    public string? AlsoNamed { get; init; }

    /// <summary>Whether its labels seldom repeat, so that looking for each among those before would be wasted.</summary>
    public bool IsOnePerRow { get; init; }

    /// <summary>Whether its text says which row this is, so that a total would lack it.</summary>
    public virtual bool NamesItsRow => true;
}

/// <summary>A list of rows, which a file can supply. Rows that are structs are held in columns.</summary>
internal sealed class TableAttribute : RoleAttribute
{
    /// <summary>Whether it only goes beside the route's main tables, so that a file or a sheet must be named for it.</summary>
    public bool IsAside { get; init; }

    /// <summary>Whether no rows is an answer in itself, as for a risk without claims.</summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>Whether all its rows are taken for one risk's, so that a file of several would be pooled.</summary>
    public bool IsOneRisk { get; init; }
}

/// <summary>The name of a group. Any text is one: NA can be a territory.</summary>
internal sealed class LabelAttribute : RoleAttribute;

/// <summary>A label that is only carried through to the result, so that no figure changes without it.</summary>
internal class ReferenceAttribute : RoleAttribute
{
    public ReferenceAttribute() => IsOnePerRow = true;
}

/// <summary>A claim's number, which no other claim has.</summary>
internal sealed class IdAttribute : ReferenceAttribute;

/// <summary>A claim's period or date, on a route that does not always need it.</summary>
internal sealed class DatedAttribute : ReferenceAttribute;

/// <summary>When a figure was valued: a date, a year or an age.</summary>
internal sealed class ValuationAttribute : RoleAttribute
{
    public override bool NamesItsRow => false;
}

/// <summary>A label that ties some rows together, such as an accident's. Most rows have none, which files write in many ways.</summary>
internal sealed class LinkAttribute : RoleAttribute
{
    public override bool NamesItsRow => false;
}

/// <summary>A yes or no that files also write in the words of their trade, or as one of a set of codes.</summary>
internal class FlagAttribute : RoleAttribute
{
    /// <summary>In capitals, without spaces.</summary>
    public string[] Yes { get; init; } = [];

    /// <summary>Those of them that can mean nothing else.</summary>
    public string[] SurelyYes { get; init; } = [];

    public string[] No { get; init; } = [];

    /// <summary>The code that means yes.</summary>
    public int Code { get; init; }

    /// <summary>A code that means no, which a word for no stands for in a column of codes.</summary>
    public int OtherCode { get; init; }

    /// <summary>What the codes are.</summary>
    public string? Codes { get; init; }

    /// <summary>The headings of columns that may hold the words or the codes.</summary>
    public string[] CodedIn { get; init; } = [];
}

/// <summary>When a row's experience happened, as a label or as a number.</summary>
internal sealed class PeriodAttribute : RoleAttribute;

/// <summary>
/// How old a period was when its figure was taken. A table that has one is a triangle, whose files may have ages across the top.
/// </summary>
internal sealed class AgeAttribute : RoleAttribute;

/// <summary>A number that says which row this is, as an age does in a list of factors. Nothing adds it up.</summary>
internal sealed class KeyAttribute : RoleAttribute;

/// <summary>How much a row counts.</summary>
internal sealed class WeightAttribute : RoleAttribute;

/// <summary>A figure that adds up over rows.</summary>
internal sealed class AmountAttribute : RoleAttribute;

/// <summary>What was observed. A row gives one of its measures, and one without a figure is a missing observation.</summary>
internal sealed class MeasureAttribute : RoleAttribute
{
    /// <summary>Whether it is for the row's whole weight, and not for one unit of it.</summary>
    public bool IsTotal { get; init; }
}

/// <summary>A request's single field, given for each of many requests by a column. Its own route checks it.</summary>
internal sealed class SingleAttribute : RoleAttribute;

/// <summary>A figure whose default of 1 is sound only if every row takes it.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AllOrNoneAttribute : Attribute;
