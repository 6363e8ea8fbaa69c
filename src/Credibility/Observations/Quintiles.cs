namespace Credibility.Observations;

/// <summary>Divides items, sorted by a key, into five parts of about equal weight.</summary>
internal static class Quintiles
{
    private const int Parts = 5;

    /// <summary>Items with equal keys go together, to the part that holds the middle of their weight. No part is empty.</summary>
    public static IEnumerable<Range> Of(double[] keys, double[] weights)
    {
        // The order of the rows can move a key's last digits.
        bool StartsTie(int i) => i == 0 || keys[i] - keys[i - 1] > 1e-12 * Math.Abs(keys[i]);

        int[] starts = [.. Enumerable.Range(0, keys.Length).Where(StartsTie), keys.Length];
        var tieWeights = new double[starts.Length - 1];
        for (var tie = 0; tie < tieWeights.Length; tie++)
        {
            foreach (var weight in weights.AsSpan(starts[tie]..starts[tie + 1]))
            {
                tieWeights[tie] += weight;
            }
        }

        var parts = Math.Min(Parts, tieWeights.Length);
        var total = tieWeights.Sum();
        var next = 0;
        var passed = 0.0;
        for (var part = 1; part <= parts; part++)
        {
            var first = next;
            do
            {
                passed += tieWeights[next++];
            }
            while (next < tieWeights.Length - (parts - part) && (part == parts || passed + tieWeights[next] / 2 < total * part / parts));
            yield return starts[first]..starts[next];
        }
    }
}
