namespace Credibility.Formats.Tests.Tables;

public class SpareArraysTests
{
    [Fact]
    public void An_array_is_handed_on_once()
    {
        var spares = new SpareArrays(1 << 20);
        var first = spares.Take<int>(3000);
        spares.Keep(first);
        Assert.Same(first, spares.Take<int>(4000));
        Assert.NotSame(first, spares.Take<int>(4000));
    }

    [Fact]
    public void What_is_kept_stays_within_its_bound()
    {
        var spares = new SpareArrays(1 << 20);
        var arrays = Enumerable.Range(0, 50).Select(_ => spares.Take<double>(1 << 14)).ToList();
        arrays.ForEach(spares.Keep);
        Assert.InRange(Enumerable.Range(0, 50).Count(_ => arrays.Contains(spares.Take<double>(1 << 14))), 1, 8);
        Assert.Equal(600_000, spares.Take<byte>(600_000).Length);
    }
}
