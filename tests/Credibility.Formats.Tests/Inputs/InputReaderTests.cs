using Credibility.Formats.Inputs;

namespace Credibility.Formats.Tests.Inputs;

public class InputReaderTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(150_000)]
    public void JSON_of_any_length_is_read_into_columns_that_give_its_rows_back(int count)
    {
        // The first part of a long list has no season and no total, so later parts open those columns.
        Shipment[] rows = [.. Enumerable.Range(0, count).Select(i => i < count - 2
            ? new Shipment { Vessel = $"V{i % 977}", Spoilage = i, Tonnes = 2 }
            : new Shipment { Vessel = "Last", Season = $"{i}", Spoiled = i })];
        var json = System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(new { shipments = rows });

        var read = InputReader.Read<Voyages>(new(json, []), (_, _) => null, Context).Input.Shipments;
        Assert.IsType<ColumnTable<Shipment>>(read);
        Assert.True(rows.SequenceEqual(read));
    }

    [Fact]
    public void A_list_is_held_to_the_cap_that_it_declares()
    {
        var json = """{"shipments":[],"ports":["a","b"]}"""u8.ToArray();
        var refusal = Assert.Throws<InvalidInputException>(
            () => InputReader.Read<Voyages>(new(json, []), (_, _) => null, Context with { Limits = new() { Depth = 1 } }));
        Assert.Equal("ports: ports has more than 1 items (Limits:Depth); send fewer", refusal.Message);
    }
}
