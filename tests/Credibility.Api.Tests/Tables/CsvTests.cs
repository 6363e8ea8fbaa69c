using static Credibility.Api.Tests.Calls;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

public class CsvTests
{
    internal const string Fit = "buhlmann-straub/fit";

    internal const string Clean =
        "group,period,value,weight\nCafé,2021,0.67,1200\nCafé,2022,-0.5,1200000\n0042,2021,3.25,80\n0042,2022,4,95.5\n";

    internal const string AsJson = """
                                   {"observations":[{"group":"Café","period":2021,"value":0.67,"weight":1200},{"group":"Café","period":2022,"value":-0.5,"weight":1200000},
                                   {"group":"0042","period":2021,"value":3.25,"weight":80},{"group":"0042","period":2022,"value":4,"weight":95.5}]}
                                   """;

    public static TheoryData<string, string> SavedForms => new()
    {
        { Clean, null },
        { Clean.Replace("\n", "\r\n"), null },
        { Clean.Replace("\n", "\r").TrimEnd(), null },
        { Clean.Replace(',', '\t'), null },
        { "sep=|\n" + Clean.Replace(',', '|'), null },
        { Clean.Replace(',', ';').Replace('.', ','), null },
        { "Fleet study, by group\n\n,,,\n" + Clean.Replace("\n0042,2021", "\n\n,,,\n0042,2021"), null },
        {
            ",\" GROUP \",,Period_,VALUE ,weight,\n, Café "
                + ",,2021.0,67%,\"$1,200\",\n,\"Café\",,2022,(0.5),1.2E+06,\n,=\"0042\",,2021,3.25,80,\n,0042,,2022,+4,95.5,\n",
            null
        },
        {
            "group;period;value;weight\nCafé;2021;67 %;1.200\nCafé;2022;−0,5;1\u00A0200\u00A0000 €\n0042;2021;3,25;80\n0042;2022;4;95,5\n",
            null
        },
        { "\"\",\"group\",\"period\",\"value\",\"weight\"\n" + Numbered(), null },
        { "\"group\",\"period\",\"value\",\"weight\"\n" + Numbered(), "row-names-assumed" },
        {
            "state,ratio.2021,ratio.2022,ratio.2023,weight.2021,weight.2022,weight.2023\nCafé,0.67,-0.5,NA,1200,1200000,NA\n0042,3.25,4,,80,95.5,\n",
            "missing-observations"
        },
        { Clean + "Café,2023,NA,5\n0042,2023,1,\n", "missing-observations" },
        { Clean + "Total,,0.1,1201375.5\n", "total-rows-skipped" },
        { Clean + "Total of all fleets,,0.1,1201375.5\nGrand Total,2021,1,1\n", "total-rows-skipped" },
        { Clean.Replace("\n0042,2021", "\nCafé Total,2022,1,1\nCafé,Total,1,1\n0042,2021"), "total-rows-skipped" },
        { Clean + "Source: our own books\n", "note-rows-skipped" },
    };

    [Theory]
    [MemberData(nameof(SavedForms))]
    public async Task A_file_as_people_save_it_gives_the_result_of_its_JSON(string file, string warning)
    {
        var reply = await Client.Post(Fit, file, Csv);
        Assert.Equal((await Client.Post(Fit, AsJson)).Figures, reply.Figures);
        Assert.Equal(warning is null ? [] : [warning], reply.Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public async Task Each_encoding_is_found_and_reported(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var result = (await Client.Post(Fit, encoding.GetBytes((marked ? "\uFEFF" : "") + Clean), Csv)).Result;
        Assert.Equal(("Café", name), ((string)result["groups"][0]["group"], (string)result["files"][0]["encoding"]));
    }

    [Theory]
    [InlineData("A,1,x,1", "observations[4].value", "row 8, column 'value'")]
    [InlineData("A,1,1,-1", "observations[4].weight", "row 8, column 'weight'")]
    [InlineData("A,1,#DIV/0!,1", "observations[4].value", "not a number")]
    [InlineData("A,1,\"1,23,4\",1", "observations[4].value", "not a number")]
    [InlineData("A,1,1,1,200", "observations[4]", "row 8 has 5 cells")]
    [InlineData("A,1,1", "observations[4]", "whole")]
    [InlineData("5\" pipe,1,1,1\n6\" pipe,1,1,1", "observations[4]", "stray quote")]
    [InlineData(",1,1,1", "observations[4].group", "no value")]
    [InlineData("A,,1,1", "observations[4].period", "no value")]
    [InlineData("A,1,$1,€1", "observations[4].weight", "currency")]
    public async Task A_bad_row_is_named_by_its_row_and_column_in_the_file(string row, string path, string advice) =>
        Assert.Contains(advice, (await Client.Post(Fit, $"\"A title\non two lines\"\n{Clean}{row}\n", Csv)).Refusal(400, path));

    [Fact]
    public async Task Numbers_that_read_two_ways_are_refused_with_the_option_that_settles_it()
    {
        const string File = "group;value\nA;1,234\nA;1,236\nB;5,000\nB;5,002\n";
        Assert.Contains("?decimalMark=comma", (await Client.Post(Fit, File, Csv)).Refusal(400, "observations[0].value"));
        Assert.Equal(1.235, (double)(await Client.Post($"{Fit}?decimalMark=comma", File, Csv)).Result["groups"][0]["observed"], 12);
        Assert.Equal(1235, (double)(await Client.Post($"{Fit}?decimalMark=point", File, Csv)).Result["groups"][0]["observed"], 9);
        Assert.Equal(1.235, (double)(await Client.Post(Fit, File + "B;0,5\n", Csv)).Result["groups"][0]["observed"], 12);
    }

    [Fact]
    public async Task A_missing_column_lists_those_found_and_an_unmapped_weight_warns()
    {
        var file = Clean.Replace("group", "Class Code").Replace("weight", "premium");
        Assert.Contains(
            "'Class Code', 'period', 'value', 'premium'; map one with ?group=COLUMN",
            (await Client.Post(Fit, file, Csv)).Refusal(400, "observations.group"));
        Assert.Contains("unweighted", (await Client.Post($"{Fit}?group=class_code", file, Csv)).Warnings);
        Assert.Contains(
            "'payroll'", (await Client.Post($"{Fit}?group=class_code&weight=payroll", file, Csv)).Refusal(400, "observations.weight"));

        var mapped = (await Client.Post($"{Fit}?group=class_code&weight=premium&complement=2", file, Csv)).Result;
        Assert.Equal((2, "premium"), ((int)mapped["complement"], (string)mapped["files"][0]["columns"]["weight"]));
    }

    [Fact]
    public async Task A_name_with_total_in_it_is_a_name_and_totals_can_be_kept_too()
    {
        var reply = await Client.Post(Fit, Clean.Replace("0042", "Total Logistics"), Csv);
        Assert.Empty(reply.Warnings);
        Assert.Equal("Total Logistics", (string)reply.Result["groups"][1]["group"]);
        Assert.Equal(
            "Total", (string)(await Client.Post($"{Fit}?totals=keep", Clean.Replace("0042", "Total"), Csv)).Result["groups"][1]["group"]);
    }

    [Fact]
    public async Task A_long_file_read_in_parts_equals_its_JSON_and_still_names_a_late_row()
    {
        var rows = Enumerable.Range(0, 250_000)
            .Select(i => (Group: i / 10 % 20011, Period: i % 10, Value: i / 10 % 13 + i % 7 / 8.0, Weight: 1 + i % 5)).ToArray();
        var file = "group;period;value;weight\r\n" + string
            .Concat(rows.Select(row => $"\"G\r\n{row.Group}\";{row.Period};{row.Value};{row.Weight}\r\n")).Replace('.', ',');
        var json = string.Join(
            ',',
            rows.Select(row =>
                $$"""{"group":"G\r\n{{row.Group}}","period":{{row.Period}},"value":{{row.Value}},"weight":{{row.Weight}}}"""));
        Assert.Equal((await Client.Post(Fit, $$"""{"observations":[{{json}}]}""")).Figures, (await Client.Post(Fit, file, Csv)).Figures);
        Assert.StartsWith(
            "row 500002, column 'weight'", (await Client.Post(Fit, file + "G;1;1;-1", Csv)).Refusal(400, "observations[250000].weight"));
    }

    private static string Numbered() => string.Concat(Clean.Split('\n')[1..^1].Select((row, i) => $"\"{i + 1}\",{row}\n"));
}
