using System.Diagnostics;
using ClosedXML.Excel;
using Credibility.Api.Catalog;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Writing;

public class WorkbookOutputTests
{
    private const string Fit = "buhlmann-straub/fit";

    // LibreOffice otherwise trusts the saved values.
    private const string AlwaysRecalculate = """
        <oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Office.Calc/Formula/Load">
        <prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>
        """;

    // Each branch of the formulas: a route, and what replaces its example's fields.
    private static readonly (string Route, string Change)[] Variants =
    [
        (Fit, """{"complement": 1500}"""),
        (Fit, """{"complementMethod": "exposureWeighted"}"""),
        (Fit, """{"betweenVariance": 0}"""),
        ("limited-fluctuation/relativities", """
            {"overall": null, "rebalance": true, "fixedShare": 0.2, "complementMethod": "currentFactor", "groups": [
            {"group": "A", "observed": 3, "volume": 90, "currentFactor": 1.2},
            {"group": "B", "observed": 2, "volume": 200, "weight": 7, "currentFactor": 0.9}]}
            """),
        ("limited-fluctuation/relativities", """{"overall": null, "rebalance": true}"""),
        ("limited-fluctuation/indication", """
            {"complement": 0.6, "latest": [1, 2], "history": [{"period": "1", "loss": 70, "premium": 90, "volume": 50, "trendFactor": 1.1},
            {"period": "2", "lossRatio": 0.8, "premium": 120, "volume": 60, "onLevelFactor": 1.05, "developmentFactor": 1.3}]}
            """),
        ("development/fit", """
            {"latest": 3, "omitRatios": [{"period": "2023", "age": 12}], "selected": [{"age": 36, "factor": 1.1}], "expectedLossRatio": 0.7}
            """),
        ("development/fit", """
            {"benchmark": [{"age": 1, "factor": 2}, {"age": 2, "factor": 1.2}, {"age": 3, "factor": 1.1}], "triangle": [
            {"period": "1", "age": 1, "loss": 9}, {"period": "1", "age": 2, "loss": 15}, {"period": "1", "age": 3, "loss": 17},
            {"period": "2", "age": 1, "loss": 8}, {"period": "2", "age": 2, "loss": 15}, {"period": "3", "age": 1, "loss": 7}]}
            """),
        ("rate-review/overall", """
            {"method": "capeCod", "complement": 0.02, "history": [{"period": "2010", "premium": 90, "volume": 9, "loss": 50, "weight": 0},
            {"period": "2024", "premium": 1e6, "volume": 90, "weight": 1, "developmentFactor": 1.3, "premiumTrendFactor": 1.1},
            {"period": "2025", "premium": 1e6, "volume": 80, "weight": 2, "trendFactor": 1.2, "rateLevelFactor": 1.02}]}
            """),
        ("rate-review/overall", """{"triangle": null, "history": [{"period": "2024", "premium": 90, "volume": 9, "loss": 50}]}"""),
        ("rate-review/classes", """{"maxIncrease": null}"""),
        ("rate-review/classes", """{"maxIncrease": 0.08, "maxDecrease": 0}"""),
        ("rate-review/classes", """
            {"maxIncrease": null, "maxDecrease": 0.1, "groups": [
            {"group": "a", "exposure": 9, "loss": 70, "volume": 500, "currentFactor": 1, "complementFactor": 1.1, "selectedFactor": 0.5},
            {"group": "A", "exposure": 20, "loss": 90, "volume": 700, "currentFactor": 0.9, "complementFactor": 1}]}
            """),
        ("experience-mod/rate", """{"claims": []}"""),
        ("experience-mod/rate", """
            {"plan": {"splitPoint": 5000, "weighting": 0.15, "ballast": 9000, "maximumMod": 1.1}, "payroll": null,
            "expected": {"primary": 1000, "excess": 4110}}
            """),
    ];

    [Theory]
    [MemberData(nameof(Routes), MemberType = typeof(Service))]
    public async Task A_workbook_holds_every_number_of_the_request_and_the_result(string route)
    {
        using var book = Open(await Workbook(route, Example(route)));
        var held = book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).Select(cell => cell.CachedValue)
            .Where(value => value.IsNumber).Select(value => value.GetNumber()).ToHashSet();
        JsonNode[] both = [JsonNode.Parse(Example(route)), (await Client.Post(route, Example(route))).Result];
        Assert.All(
            both.SelectMany(Calls.Nodes).Where(node => node.GetValueKind() == System.Text.Json.JsonValueKind.Number),
            number => Assert.True(held.Contains((double)number), number.GetPath()));
        Assert.All(["Result", "Warnings", "Inputs", "Provenance"], name => Assert.Equal(1, book.Worksheet(name).SheetView.SplitRow));
    }

    [Fact]
    public async Task Labels_and_titles_stay_text()
    {
        string[] labels = ["=1+2", "<b>", "0042", "1E5", "_x0041_"];
        var file = "group,value\n" + string.Concat(labels.Select((label, i) => $"{label},{i}\n{label},{3 * i}\n"));
        using var book = Open((await Client.Post($"{Fit}?format=xlsx&title==A1", file, Calls.Csv)).Bytes);
        var cells = book.Worksheet("Groups").Column(1).CellsUsed().Skip(1).Append(book.Worksheet("Provenance").Cell("B2")).ToArray();

        // ClosedXML leaves the format's escapes in an inline string.
        Assert.Equal([.. labels, "=A1"], cells.Select(cell => System.Xml.XmlConvert.DecodeName(cell.GetText())));
        Assert.DoesNotContain(cells, cell => cell.HasFormula);
    }

    [Fact]
    public async Task More_rows_than_Excel_holds_are_refused()
    {
        var file = "group,value\n" + string.Concat(Enumerable.Range(0, 1 << 20).Select(i => $"G{i % 9},{i % 7}\n"));
        Assert.Contains("Ask for CSV or JSON", (await Client.Post($"{Fit}?format=xlsx", file, Calls.Csv)).Refusal(422));
    }

    [Needs("soffice")]
    public async Task LibreOffice_recalculates_each_workbook_to_its_saved_values_and_follows_a_new_k()
    {
        List<byte[]> books = [];
        foreach (var (route, change) in AllMethods.List.Select(method => (method.Route, "{}")).Concat(Variants))
        {
            var request = JsonNode.Parse(Example(route)).AsObject();
            JsonNode.Parse(change).AsObject().ToList().ForEach(field => request[field.Key] = field.Value?.DeepClone());
            books.Add(await Workbook(route, request.ToJsonString()));
        }

        using var changed = Open(await Workbook(Fit, Example(Fit)));
        changed.Worksheet("Result").Column(1).CellsUsed().Single(cell => cell.GetText() == "k").CellRight().Value =
            changed.Worksheet("Groups").Cell("B2").GetDouble();
        var stream = new MemoryStream();
        changed.SaveAs(stream);

        var recalculated = await Recalculate([.. books, stream.ToArray()]);
        var formulas = books.Zip(recalculated).SelectMany(pair => Formulas(Open(pair.First), Open(pair.Second))).ToArray();
        Assert.Equal(8 + Variants.Length, books.Count(book => Formulas(Open(book), Open(book)).Any()));
        Assert.All(formulas, cell => Assert.True(Math.Abs(cell.Saved - cell.Anew) <= 1e-12 * Math.Max(1, Math.Abs(cell.Saved)), $"{cell}"));

        // k is now the first group's weight.
        Assert.Equal(0.5, Open(recalculated[^1]).Worksheet("Groups").Cell("E2").CachedValue.GetNumber(), 12);
    }

    [Needs("soffice")]
    public async Task A_review_follows_a_trend_an_expense_and_a_selection_that_are_typed_over()
    {
        const string Review = "rate-review/overall";
        using var book = Open(await Workbook(Review, Example(Review)));
        void Type(string sheet, string label, double value) =>
            book.Worksheet(sheet).Column(1).CellsUsed().Single(cell => cell.GetString() == label).CellRight().Value = value;
        Type("Inputs", "Loss trend", 0.07);
        Type("Inputs", "Variable expense", 0.25);
        Type("Triangle", "Selected factor", 1.7);
        var stream = new MemoryStream();
        book.SaveAs(stream);

        var request = JsonNode.Parse(Example(Review).With("$.lossTrend", "0.07").With("$.variableExpense", "0.25"));
        request["selected"] = JsonNode.Parse("""[{"age": 12, "factor": 1.7}]""");
        var change = Open((await Recalculate([stream.ToArray()]))[0]).Worksheet("Result").Column(1).CellsUsed()
            .First(cell => cell.GetString() == "Indicated change").CellRight();
        Assert.Equal((double)(await Client.Post(Review, request.ToJsonString())).Result["indicatedChange"],
            change.CachedValue.GetNumber(), 12);
    }

    private static IEnumerable<(string Formula, double Saved, double Anew)> Formulas(XLWorkbook saved, XLWorkbook anew) =>
        from sheet in saved.Worksheets
        from cell in sheet.CellsUsed(cell => cell.HasFormula)
        select (cell.FormulaA1, cell.CachedValue.GetNumber(),
            anew.Worksheet(sheet.Name).Cell(cell.Address.ToString()).CachedValue.GetNumber());

    private static XLWorkbook Open(byte[] bytes) => new(new MemoryStream(bytes));

    private static async Task<byte[]> Workbook(string route, string request)
    {
        var reply = await Client.Post($"{route}?format=xlsx", request);
        Assert.True(reply.Status == 200, reply.Text);
        return reply.Bytes;
    }

    private static async Task<byte[][]> Recalculate(byte[][] books)
    {
        var folder = Directory.CreateTempSubdirectory();
        await File.WriteAllTextAsync($"{folder.CreateSubdirectory("profile/user")}/registrymodifications.xcu", AlwaysRecalculate);
        string[] files = [.. books.Select((_, i) => $"{folder}/{i}.xlsx")];
        await Task.WhenAll(files.Zip(books, (file, bytes) => File.WriteAllBytesAsync(file, bytes)));
        using var office = Process.Start(new ProcessStartInfo(
            Tools.Find("soffice"),
            [$"-env:UserInstallation={new Uri($"{folder}/profile")}", "--headless", "--convert-to", "xlsx", "--outdir", $"{folder}/out",
                .. files])
        { RedirectStandardOutput = true });
        await office.StandardOutput.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(5));
        byte[][] recalculated = [.. books.Select((_, i) => File.ReadAllBytes($"{folder}/out/{i}.xlsx"))];
        folder.Delete(recursive: true);
        return recalculated;
    }
}
