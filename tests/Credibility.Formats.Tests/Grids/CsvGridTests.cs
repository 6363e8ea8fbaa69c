using Credibility.Formats.Tables;

namespace Credibility.Formats.Tests.Grids;

public class CsvGridTests
{
    [Theory]
    [InlineData("\n", "a|12.5||NA")]
    [InlineData("\r\n", "a|12.5||NA")]
    [InlineData("\r", "a|12.5||NA")]
    [InlineData("\n", "a b|Café|😀||1")]
    [InlineData("\r\n", "a|x,y|5\" pipe|two\r\nlines|é|")]
    [InlineData("\r", "a|x,y|5\" pipe|two\nlines|é|")]
    public void Every_cell_and_row_number_of_a_file_in_many_parts_comes_back(string lineEnd, string choices)
    {
        var random = new Random(1);
        var cells = choices.Split('|');
        var file = new StringBuilder();
        List<string> expected = [];
        for (var line = 1; file.Length < 1_000_000;)
        {
            var row = random.GetItems(cells, random.Next(1, 6));
            file.AppendJoin(',', row.Select(cell => cell.AsSpan().ContainsAny(",\"\n") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell))
                .Append(lineEnd);
            expected.AddRange(row.All(cell => cell == "") ? [] : [$"{line}: {string.Join('|', row)}"]);
            line += 1 + row.Count(cell => cell.Contains('\n'));
        }

        var parts = FileKinds.Sources(Uploaded(file.ToString())).First().Parts;
        Assert.True(parts.Count > 3);
        Assert.Equal(
            expected,
            from grid in parts.Select(part => part(new()))
            from row in Enumerable.Range(0, grid.Rows)
            select $"{grid.Number(row)}: "
                + $"{string.Join('|', Enumerable.Range(0, grid.Width(row)).Select(column => grid.Text(row, column).ToString()))}");
    }

    [Fact]
    public void A_quote_that_is_never_closed_in_a_huge_file_is_refused_by_its_row()
    {
        var upload = Uploaded("vessel,share\nAda,1\n\"Bo,2\n" + string.Concat(Enumerable.Repeat("Cy,3\n", 4_000_000)));
        Assert.StartsWith("Row 3 runs on", Assert.Throws<RefusalException>(() => TableReader.Read(upload)).Message);
    }

    [Fact]
    public void Empty_cells_past_the_limit_of_columns_are_passed_over_and_a_filled_one_is_refused()
    {
        var wide = "vessel,share\nAda,1" + new string(',', 3000);
        Assert.Equal(2000, GridOf(Uploaded(wide + "\nBo,2")).Width(1));
        Assert.Equal("too-large", Assert.Throws<RefusalException>(() => GridOf(Uploaded(wide + "x\nBo,2"))).Kind.Name);
    }
}
