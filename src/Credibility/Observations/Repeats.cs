using System.Numerics;
using Credibility.Columns;

namespace Credibility.Observations;

internal static class Repeats
{
    /// <summary>The rows whose label an earlier row has. On a million labels, a HashSet takes several times as long.</summary>
    public static List<int> In(LabelColumn labels, CancellationToken cancellation)
    {
        var hashes = Parts.Map(labels.Count, row => labels[row]?.GetHashCode(StringComparison.Ordinal) ?? 0, cancellation);

        // Each label's first row, plus 1, stands at its hash or in the next free slot.
        var slots = new int[BitOperations.RoundUpToPowerOf2(2 * (uint)labels.Count + 1)];
        List<int> repeats = [];
        for (var row = 0; row < labels.Count; row++)
        {
            if (labels.IsMissing(row))
            {
                continue;
            }

            var slot = hashes[row] & (slots.Length - 1);
            while (slots[slot] - 1 is >= 0 and var other && (hashes[other] != hashes[row] || labels[other] != labels[row]))
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            if (slots[slot] == 0)
            {
                slots[slot] = row + 1;
            }
            else
            {
                repeats.Add(row);
            }
        }

        return repeats;
    }
}
