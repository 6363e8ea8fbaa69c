using System.Globalization;
using Credibility.Formats.Tables;
using Credibility.Formats.Text;

namespace Credibility.Formats.Tests.Tables;

public class ColumnTests
{
    [Fact]
    public void A_plain_number_is_the_double_that_the_framework_reads()
    {
        var random = new Random(1);
        var texts = Enumerable.Range(0, 200_000).Select(_ => random.GetString("0123456789", random.Next(2, 15)))
            .Select(digits => digits.Insert(random.Next(1, digits.Length), "."));
        Assert.DoesNotContain(
            texts.Concat(["0", "999999999999999"]),
            text => !PlainNumber.TryRead(text.AsSpan(), out var plain) || plain.Value != double.Parse(text, CultureInfo.InvariantCulture));
    }

    [Fact]
    public void Any_other_text_is_left_for_a_closer_look() => Assert.DoesNotContain(
        ["", ".", "1.", ".5", "1.2.3", "1,2.3", "-1", "1e5", "1 2", "1\0", "1/2", "1:2", "1234567890123456", "1.23456789012345"],
        text => PlainNumber.TryRead(text.AsSpan(), out _));

    [Theory]
    [InlineData(100_000)]
    [InlineData(100_001)]
    [InlineData(100_003)]
    public void A_columns_total_is_exact_and_passes_over_its_blanks(int rows)
    {
        var lines = Enumerable.Range(0, rows).Select(row => $"V{row},0.1\n").Append("Last,NA\n");
        var report = TableReader.Read(Uploaded("vessel,share\n" + string.Concat(lines))).Reports[0];
        Assert.Equal(rows / 10.0, report.Totals["share"]);
    }

    [Fact]
    public void The_first_missing_number_is_found_in_any_place() => Assert.All(Enumerable.Range(-1, 22), place =>
        Assert.Equal(place, NumberColumn.FirstMissing([.. Enumerable.Range(0, 21).Select(row => row == place ? double.NaN : row)])));

    [Fact]
    public void Labels_in_runs_in_turn_or_at_random_are_numbered_by_first_appearance()
    {
        var random = new Random(1);
        Func<int, int>[] orders = [row => row / 7, row => row % 7, row => row / 3 % 5, row => 999 - row / 2, _ => random.Next(12)];
        Assert.All(orders, order =>
        {
            string[] labels = [.. Enumerable.Range(0, 300).Select(row => $"{order(row)}")];
            var firsts = labels.Distinct().ToList();
            Assert.Equal(labels.Select(label => firsts.IndexOf(label)), labels.Select(new Numbering().Number).ToArray());
        });
    }
}
