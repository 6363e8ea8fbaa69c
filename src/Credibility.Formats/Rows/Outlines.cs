using System.Runtime.CompilerServices;
using Credibility.Formats.Grids;
using Credibility.Formats.Text;

namespace Credibility.Formats.Rows;

/// <summary>What a row holds in the columns that are not used, in two bits for each: nothing, a number, a word or a code.</summary>
internal static class Outlines
{
    /// <summary>Set if one of those cells speaks of a total.</summary>
    public const ulong SaysTotal = 1UL << 63;

    private const int MostColumns = 31;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Grid grid, List<int> rows, int[] unused, Buffer<ulong> outlines)
    {
        var mayHaveWords = unused.Length > 0 && grid.AllText.ContainsAny(CellText.TotalHints);
        var cells = grid.Cells;
        for (var index = 0; index < rows.Count && unused.Length > 0; index++)
        {
            var outline = 0UL;
            for (var i = 0; i < Math.Min(unused.Length, MostColumns); i++)
            {
                if (cells[rows[index], unused[i]] is [var first, ..] text)
                {
                    outline |= (char.IsAsciiDigit(first) != char.IsAsciiDigit(text[^1]) ? 3UL : char.IsAsciiDigit(first)
                        ? 1UL
                        : 2UL) << (2 * i);
                    outline |= mayHaveWords && (CellText.MentionsTotal(text) || CellText.IsTotalWord(text)) ? SaysTotal : 0;
                }
            }

            outlines.Add(outline);
        }
    }

    public static int Filled(ulong outline) => System.Numerics.BitOperations.PopCount((outline | (outline >> 1)) & 0x1555_5555_5555_5555);
}
