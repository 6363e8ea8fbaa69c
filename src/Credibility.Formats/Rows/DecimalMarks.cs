using Credibility.Formats.Headers;

namespace Credibility.Formats.Rows;

/// <summary>
/// What a file's numbers show of its decimal mark. 0,75 and 1,234.5 can be read one way only, and so settle the ones like 1,234.
/// </summary>
internal sealed class DecimalMarks
{
    public int Points { get; set; }

    public int Commas { get; set; }

    /// <summary>The first cell that could be read both ways.</summary>
    public CellFault? Doubt { get; set; }

    /// <summary>The first amount like 29.000, where a point that is taken for a decimal one costs a factor of a thousand.</summary>
    public CellFault? DoubtfulAmount { get; set; }

    /// <summary>Whether such an amount has a currency, and so hardly three decimals.</summary>
    public bool HasMoneyInDoubt { get; set; }

    /// <summary>Whether one more number that shows this mark would tell nothing new.</summary>
    public bool HasSeen(char mark) => (mark == '.' ? Points : Commas) > 1;

    public void Add(DecimalMarks other, CellFault? doubt)
    {
        Points += other.Points;
        Commas += other.Commas;
        Doubt ??= doubt;
        DoubtfulAmount ??= other.DoubtfulAmount;
        HasMoneyInDoubt |= other.HasMoneyInDoubt;
    }

    /// <summary>The mark that the file uses; null if nothing shows it.</summary>
    public char? Settle(Header header) => (Points, Commas) switch
    {
        ( > 0, 0) => '.',

        // Where commas part the cells, one decimal comma is as likely to be a slip.
        (0, > 0) when Commas > 1 || header.Source.Delimiter != ',' => ',',
        (0, 0) when (header.Source.Delimiter == ',' || header.IsOneColumn) && Doubt is not null && !HasMoneyInDoubt => '.',
        _ => null,
    };
}
