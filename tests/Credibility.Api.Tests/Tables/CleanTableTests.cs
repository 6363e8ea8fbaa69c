using System.Globalization;
using ClosedXML.Excel;
using Credibility.Api.Catalog;
using Credibility.Fields;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

/// <summary>Tables that hold no total, of the kinds that add up by chance, for each table of each route. None may lose a row.</summary>
public class CleanTableTests
{
    private const int Seeds = 300;

    private static readonly string[] Firms =
        ["Acme", "Acme West", "All Star Roofing", "Birch", "Cole", "Dim Sum House", "Mean Well", "Plant", "Plant 2", "Total Logistics"];

    private static readonly double[] Reserves = [500, 1000, 1000, 1500, 2500, 2500, 5000, 5000, 7500, 10_000, 25_000];

    public static TheoryData<string, string> Tables =>
        AllMethods.List.SelectMany(method => method.Tables.Select(table => (method.Route, table.Name)))
        .Aggregate(new TheoryData<string, string>(), (all, each) =>
        {
            all.Add(each.Route, each.Name);
            return all;
        });

    [Theory]
    [MemberData(nameof(Tables))]
    public void A_clean_table_keeps_every_row_and_is_seldom_doubted(string route, string name)
    {
        var method = AllMethods.Find(route);
        var table = method.Tables.Named(name);
        var warned = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var (cells, hasBlanks) = Draw(random, table, field => method.ExampleAnswer.NamesOf(field) ?? ["a", "b"], out var mappings);
            var file = seed % 10 == 0
                ? Workbook(cells) : Encoding.UTF8.GetBytes(string.Join('\n', cells.Select(row => string.Join(',', row))));
            var read = Formats.Tables.TableReader.Read(new(table, new(file), mappings, _ => null, new(new(), new(), default)));

            var report = Assert.Single(read.Reports);
            Assert.True(report.Rows == cells.Count - 1 && report.LeftOut.Count == 0,
                $"seed {seed}:\n{string.Join('\n', cells.Select(row => string.Join(',', row)))}");
            warned += !hasBlanks && read.Warnings.Any(warning => warning.Code == "possible-total-row") ? 1 : 0;
        }

        Assert.InRange(warned, 0, Seeds / 50);
    }

    [Fact]
    public async Task A_clean_book_gives_the_figures_of_its_JSON()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var table = AllMethods.Find(CsvTests.Fit).Tables[0];
            var (cells, _) = Draw(new(seed), table, _ => null, out _);
            var rows = cells.Skip(1)
                .Select(row => new JsonObject(cells[0].Zip(row).Where(cell => table.Fields.Named($"{cell.First}") is not null)
                .Select(
                    cell => KeyValuePair.Create($"{cell.First}", (JsonNode)Convert.ToString(cell.Second, CultureInfo.InvariantCulture)))));
            var json = await Client.Post(CsvTests.Fit, new JsonObject { ["observations"] = new JsonArray([.. rows]) }.ToJsonString());
            var file = await Client.Post(CsvTests.Fit, string.Join('\n', cells.Select(row => string.Join(',', row))), Calls.Csv);

            Assert.Equal(json.Status, file.Status);
            Assert.True(json.Status != 200 || json.Figures == file.Figures, $"seed {seed}");
        }
    }

    private static (List<object[]> Cells, bool HasBlanks) Draw(
        Random random, Field table, Func<Field, IReadOnlyList<string>> names, out Formats.Uploads.TableOptions mappings)
    {
        var count = random.GetItems([random.Next(4, 10), random.Next(10, 41), random.Next(41, 300)], 1)[0];
        var years = table.Fields.Any(field => field.Role is PeriodAttribute) ? random.Next(2, 6) : 1;
        var isByYear = random.Next(3) == 0;
        var areNamed = random.Next(2) == 0;
        var hasBlanks = random.Next(2) == 0 && table.Fields.Any(field => field.Role is IdAttribute);
        var hasGroups = table.Fields.Any(field => field.Role is LabelAttribute);
        count = Math.Min(count, table.Cap == Cap.Layers || (years > 1 && !hasGroups && !table.Fields.WithRole<IdAttribute>().Any()) ? 100
            : count);
        var measure =
            random.GetItems([.. table.Fields.WithRole<MeasureAttribute>().Where(field => !field.IsList || field.IsAdditive), null], 1)[0]
            ?? table.Fields.WithRole<MeasureAttribute>().FirstOrDefault();
        string Group(int i) => !areNamed ? $"P{100 + i}" : i < Firms.Length ? Firms[i] : $"{Firms[i % Firms.Length]} {i}";

        List<(string Heading, Func<int, object> Cell)> columns = [];
        mappings = new();
        foreach (
            var field in table.Fields.Where(field =>
                (field.IsRequired || (table.IsAside && !field.IsText)) || field == measure
                    || field.Role is PeriodAttribute or WeightAttribute or IdAttribute or AmountAttribute or AgeAttribute or LabelAttribute { IsOnePerRow: true }))
        {
            string[] headings = field.IsList ? [.. names(field)] : [field.Name];
            mappings.Map(field, headings, isShared: false);
            foreach (var (item, heading) in headings.Index())
            {
                var amount = Amounts(random, isWeight: field.Role is WeightAttribute);
                columns.Add((heading, field.Role switch
                {
                    IdAttribute => row => hasBlanks && random.Next(7) == 0 ? "" : $"WC-{row}",
                    PeriodAttribute => row =>
                        2000 + (!hasGroups && !table.Fields.Any(other => other.Role is IdAttribute) ? row % 150 : isByYear
                            ? row * years / count : row % years),
                    AgeAttribute or KeyAttribute => row => 12 * (row + 1),
                    _ when field.IsDate => row => $"{new DateOnly(2000, 1, 1).AddMonths(row):O}",
                    _ when field.IsText => row =>
                        Group((isByYear ? row % Math.Max(count / years, 1) : row / years) / (item == headings.Length - 1 ? 1 : 3)),
                    _ when field.IsAdditive || field.IsList => _ => amount(),
                    _ => _ => random.Next(40, 100) / 100.0,
                }));
            }
        }

        (string, string[])[] unused =
            [("Broker", ["", "Ames", "Boyd"]), ("Remarks", ["", "", "", "reviewed", "total loss"]), ("Damage", ["Partial", "Total"])];
        columns.AddRange(unused.Where(_ => random.Next(2) == 0)
            .Select(column => (column.Item1, (Func<int, object>)(_ => random.GetItems(column.Item2, 1)[0]))));
        return (
            [[.. columns.Select(column => column.Heading)],
                .. Enumerable.Range(0, count).Select(row => columns.Select(column => column.Cell(row)).ToArray())], hasBlanks);
    }

    private static Func<double> Amounts(Random random, bool isWeight) => random.Next(4) switch
    {
        0 => () => random.GetItems(Reserves, 1)[0],
        1 => () => isWeight ? 10_000 : 1000 * random.Next(1, 31),
        2 => () => Math.Round(Math.Exp(6 + 4 * random.NextDouble())),
        _ => () => isWeight ? 1 : random.Next(4),
    };

    private static byte[] Workbook(List<object[]> cells)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Data").Cell("A1").InsertData(cells);
        var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
