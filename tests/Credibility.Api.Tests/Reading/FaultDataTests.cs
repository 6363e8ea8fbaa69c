using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Reading;

public class FaultDataTests
{
    private const string Fit = "buhlmann-straub/fit";

    [Fact]
    public async Task A_fault_has_its_path_the_other_fields_and_its_parts()
    {
        var reply = await Client.Post("buhlmann/estimate", """{"complement":1,"k":1,"history":[{"value":1,"loss":2}]}""");
        Assert.Equal(
            """
            [{"path":"history[0].value","message":"value cannot be sent with loss; send one or the other","fields":["history[0].loss"],
            "parts":[{"text":"value","field":"value"},{"text":" cannot be sent with "},{"text":"loss","field":"loss"},
            {"text":"; send one or the other"}]}]
            """.ReplaceLineEndings(""),
            Faults(reply).ToJsonString());
    }

    [Theory]
    [InlineData("-3", "Premium")]
    [InlineData("three", "Premium")]
    [InlineData("3,4", null)]
    public async Task A_fault_in_a_file_has_its_table_row_and_column(string weight, string column)
    {
        var reply = await Client.Post($"{Fit}?weight=Premium", $"Title\ngroup,value,Premium\nA,1,2\nB,1,{weight}\nB,2,2\n", Calls.Csv);
        var place = Faults(reply)[0]["place"];
        Assert.Equal(("observations", 4, column), ((string)place["table"], (int)place["row"], (string)place["column"]));
    }

    [Fact]
    public async Task A_warning_names_an_option_in_JSON_and_a_control_in_an_exhibit()
    {
        const string File = "group,loss,weight\nA,1,10\nA,2,20\nB,4,10\nB,7,20\nTotal,14,60\n";
        var warning = (await Client.Post(Fit, File, Calls.Csv)).Result["warnings"][0];
        Assert.Contains("(?totals=keep reads", (string)warning["message"]);
        Assert.Equal(("observations", 6), ((string)warning["path"], (int)warning["place"]["row"]));
        Assert.Equal("""{"text":"?totals=keep","option":"totals","value":"keep"}""", warning["parts"][1].ToJsonString());
        Assert.Contains("(“Totals: keep” reads", (await Client.Post($"{Fit}?format=html", File, Calls.Csv)).Text);
    }

    [Theory]
    [InlineData("`prior`")]
    [InlineData("a\\")]
    [InlineData("\\`?totals=<KEEP>`")]
    [InlineData("`")]
    public void What_fills_a_hole_is_never_a_mark(string label)
    {
        MarkedText text = $"'{label}' went unused; send `?weight={label}` or `?loss=<COLUMN>`";
        Assert.Equal($"'{label}' went unused; send ?weight={label} or ?loss=COLUMN", text.ToString());
        Assert.Equal(text.ToString(), string.Concat(text.Parts.Select(part => part.Text)));
        Assert.Equal([("weight", label), ("loss", null)], text.Parts.Where(part => part.Option is not null).Select(part =>
            (part.Option, part.Value)));
        Assert.DoesNotContain(text.Parts, part => part.Field is not null);
    }

    [Theory]
    [InlineData("No prior insurance")]
    [InlineData("Two groups , labels")]
    public async Task A_book_that_repeats_a_level_is_refused_whatever_the_levels_words(string level)
    {
        var book = $$"""
            {"formatVersion":1,"name":"t","effective":"2027-01-01","route":"multiplicative/estimate","request":{"base":1,"factors":[
            {"name":"past","levels":[{"group":"{{level}}","relativity":1},{"group":"{{level}}","relativity":2}]}]} }
            """;
        var reply = await Client.Post("multiplicative/estimate", Calls.Form(("book", book), ("request", """{"groups":["x"]}""")));
        Assert.Contains("repeats", reply.Refusal(400, "book.request.factors[0].levels[1].group"));
    }

    [Theory]
    [InlineData("""{"periodFactors":[{"period":"2024"}],""", """{"period":"2025","loss":1}""")]
    [InlineData("""{"lossesWithoutWeight":"refuse",""", """{"period":"2025","loss":1,"weight":0}""")]
    public async Task Advice_that_a_rate_book_rules_out_says_that_it_needs_a_new_edition(string filed, string row)
    {
        const string Plan = "\"complement\":1,\"k\":1";
        var book = $$"""{"formatVersion":1,"name":"t","effective":"2027-01-01","route":"buhlmann/estimate","request":{{filed}}{{Plan}} } }""";
        var byBook = await Client.Post("buhlmann/estimate", Calls.Form(("book", book), ("request", $$"""{"history":[{{row}}]}""")));
        Assert.Contains("needs a new edition", byBook.Refusal(400));
        Assert.DoesNotContain("edition", (await Client.Post("buhlmann/estimate", $$"""{{filed}}{{Plan}},"history":[{{row}}]}""")).Refusal(400));
    }

    private static JsonNode Faults(Reply reply) => JsonNode.Parse(reply.Bytes)["faults"];
}
