using Credibility.Api.Catalog;
using Credibility.Fields;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Reading;

/// <summary>No input causes a 500, in any form of the result.</summary>
public class OddInputTests
{
    private static readonly string[] Numbers =
        ["0", "-1", "1", "1e308", "-1e308", "5e-324", "1e-150", "1e150", "0.999999999999999", "7e28", "1e-28"];

    private static readonly string[] Others = ["null", "\"\"", "\"x\"", "true", "[]", "{}", "[null]", "[1]", "[[]]", "[{}]"];
    private static readonly string[] Formats = ["json", "csv", "html", "xlsx"];

    private static readonly string[] Curves =
    [
        """{"family":"pareto","minimum":2,"alpha":2.5}""", """{"family":"lomax","scale":1e5,"alpha":2.5}""",
        """{"family":"lognormal","mu":5,"sigma":2}""",
        """{"family":"gamma","shape":0.5,"scale":1e5}""", """{"family":"mixedExponential","means":[5,1e6],"weights":[0.5,0.5]}""",
    ];

    [Theory]
    [MemberData(nameof(Routes), MemberType = typeof(Service))]
    public async Task Every_field_takes_every_odd_value(string route)
    {
        var example = Example(route);
        var sent = 0;
        foreach (var (path, field) in Places(JsonNode.Parse(example), AllMethods.Find(route).Fields))
        {
            foreach (var odd in Numbers.Concat(Others).Concat(Options(field)))
            {
                await AnswersOrRefuses(route, Set(example, path, field, odd), Formats[sent++ % Formats.Length]);
            }
        }

        Assert.True(sent >= 4 * (Numbers.Length + Others.Length));
    }

    [Theory]
    [MemberData(nameof(Routes), MemberType = typeof(Service))]
    public async Task Several_numbers_are_odd_at_once(string route)
    {
        var random = new Random(7);
        for (var trial = 0; trial < 150; trial++)
        {
            var body = Example(route);
            foreach (var curve in Calls.Nodes(JsonNode.Parse(body))
                .Where(node => node.GetPath().EndsWith(".severity", StringComparison.Ordinal)))
            {
                body = body.With(curve.GetPath(), random.GetItems(Curves, 1)[0]);
            }

            string[] numbers =
            [
                .. Calls.Nodes(JsonNode.Parse(body)).Where(node => node.GetValueKind() == System.Text.Json.JsonValueKind.Number)
                    .Select(node => node.GetPath()),
            ];
            body = random.GetItems(numbers, random.Next(1, 4)).Aggregate(
                body, (json, path) => json.With(path, random.GetItems(Numbers, 1)[0]));
            await AnswersOrRefuses(route, body, Formats[trial % Formats.Length]);
        }
    }

    [Fact]
    public async Task Rerating_takes_every_odd_value()
    {
        const string Route = "rate-books/rerate";
        var example = await File.ReadAllTextAsync($"{Root}/samples/requests/rate-books-rerate.json");
        var sent = 0;
        var places = Places(JsonNode.Parse(example), Field.Of(typeof(Api.Rerating.RerateInput)))
            .Concat(Calls.Nodes(JsonNode.Parse(example)).Take(20).Select(node => (node.GetPath(), (Field)null)));
        foreach (var (path, field) in places)
        {
            foreach (var odd in Numbers.Concat(Others))
            {
                var body = Set(example, path, field, odd);
                var reply = await Samples.Post($"{Route}?rateBook=fleet&asOf=2027-01-01&format={Formats[sent++ % Formats.Length]}", body);
                Assert.True(reply.Status is 200 or 400 or 422, $"{reply.Status} for {body}");
            }
        }
    }

    [Theory]
    [InlineData("joint")]
    [InlineData("ohlsson")]
    public async Task Either_estimator_takes_odd_priors_and_factors(string estimator)
    {
        foreach (var odd in Numbers.Concat(["1e-320", "1e300", "1e-300"]))
        {
            foreach (var (prior, others, trend) in new[] { (odd, "1", "1"), (odd, odd, "1"), ("1", "1", odd) })
            {
                var rows = Enumerable.Range(0, 36).Select(row =>
                    $$"""{"groups": ["a{{row % 3}}", "b{{row % 4}}"], "period": "{{2020 + row / 12}}", "weight": {{5 + row % 7}}, "loss": {{row * row % 11}}, "prior": {{(row == 0 ? prior : others)}}}""");
                var factors = Enumerable.Range(2020, 3).Select(year => $$"""{"period": "{{year}}", "trendFactor": {{(year == 2020 ? trend : "1")}}}""");
                await AnswersOrRefuses("multiplicative/fit", $$"""
                    {"groupings": ["a", "b"], "estimator": "{{estimator}}", "observations": [{{string.Join(',', rows)}}], "periodFactors": [{{string.Join(',', factors)}}]}
                    """, "json");
            }
        }
    }

    [Theory]
    [InlineData("fleets.csv", "buhlmann-straub/fit?group=fleet&period=year&weight=premium")]
    [InlineData("fleets.csv", "regression/fit?group=fleet&time=year&weight=premium&predictAt=2026")]
    [InlineData("fleets.csv", "hierarchical/fit?groupings=fleet&period=year&weight=premium")]
    [InlineData("fleets.xlsx", "buhlmann-straub/fit?group=fleet&period=year&weight=premium")]
    [InlineData("injury-counts.csv", "multidimensional/fit?components=fatal,major")]
    [InlineData(
        "large-claims.csv", "split/estimate?splitPoint=5&expected.primary=1&expected.excess=1&credibility.primary=1&credibility.excess=0")]
    public async Task A_mutated_file_is_read_or_refused(string sample, string route)
    {
        string[] scraps =
        [
            .. Numbers, "", ",", ";", "\"", "\"\"", "\n", "\r", "\0", "\t", "NA", "Total", "%", "$", "(", "-", "1e99999", "1,234", "é",
            "sep=", "#REF!", "=\"",
        ];
        var (random, clean) = (new Random(7), await File.ReadAllBytesAsync(Path.Combine(Root, "samples", sample)));
        for (var trial = 0; trial < 600; trial++)
        {
            var file = clean;
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(Math.Min(trial % 3 == 0 ? 60 : file.Length, file.Length) + 1);
                var scrap = (random.Next(2) == 0 ? Encoding.UTF8 : Encoding.Latin1).GetBytes(random.GetItems(scraps, 1)[0]);
                file = [.. file[..at], .. scrap, .. random.Next(20) == 0 ? [] : file[Math.Min(at + random.Next(7), file.Length)..]];
            }

            var reply = await Client.Post($"{route}&format={Formats[trial % Formats.Length]}", file, Calls.Csv);
            Assert.True(reply.Status is 200 or 400 or 422, $"{reply.Status} for {Encoding.Latin1.GetString(file)}");
        }
    }

    private static async Task AnswersOrRefuses(string route, string body, string format)
    {
        var reply = await Client.Post($"{route}?format={format}", body);
        Assert.True(reply.Status is 200 or 400 or 422, $"{reply.Status} as {format} for {body}");
        Assert.True(
            reply.Status != 200 || format == "xlsx" || !(reply.Text.Contains("NaN") || reply.Text.Contains("Infinity")),
            $"not finite as {format} for {body}");
    }

    // Every field that the input's records have, whether or not the example gives it, and the first item of every list.
    private static IEnumerable<(string Path, Field Field)> Places(JsonNode node, IReadOnlyList<Field> declared) => node switch
    {
        JsonObject fields => declared.SelectMany(field => Places(fields[field.Name], field.Fields).Prepend((node.GetPath(), field))),
        JsonArray and [var first, ..] => Places(first, declared).Prepend((first.GetPath(), null)),
        _ => [],
    };

    private static IEnumerable<string> Options(Field field) =>
        field?.Kind is { IsEnum: true } type
            ? Enum.GetNames(type).Select(name => $"\"{name}\"")
            : [];

    private static string Set(string json, string path, Field field, string odd)
    {
        if (field is null)
        {
            return json.With(path, odd);
        }

        var root = JsonNode.Parse(json);
        Calls.Nodes(root).Prepend(root).First(node => node.GetPath() == path)[field.Name] = "@";
        return root.ToJsonString().Replace("\"@\"", odd);
    }
}
