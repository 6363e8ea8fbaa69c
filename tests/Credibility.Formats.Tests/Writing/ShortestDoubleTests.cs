using System.Text.Json;
using Credibility.Formats.Writing;

namespace Credibility.Formats.Tests.Writing;

public class ShortestDoubleTests
{
    [Fact]
    public void Every_number_is_written_as_the_framework_writes_it()
    {
        var random = new Random(1);
        var edges = Enumerable.Range(-20, 75).SelectMany(power => new[] { Math.Pow(2, power), Math.Pow(10, power / 3) })
            .SelectMany(edge => new[] { edge, Math.BitDecrement(edge), Math.BitIncrement(edge), -edge });
        var drawn = Enumerable.Range(0, 500_000).SelectMany(_ => new[]
        {
            Math.Exp(48 * random.NextDouble() - 12),
            -Math.Round(Math.Exp(30 * random.NextDouble() - 8), random.Next(8)),
            Math.ScaleB(random.NextInt64(1L << random.Next(1, 53)), -random.Next(30)),
        });
        var text = new byte[ShortestDouble.Room];
        Assert.DoesNotContain(
            edges.Concat(drawn).Concat([0, -0.0, double.MaxValue, double.Epsilon]),
            value => !text.AsSpan(0, ShortestDouble.Format(value, text)).SequenceEqual(JsonSerializer.SerializeToUtf8Bytes(value)));
    }
}
