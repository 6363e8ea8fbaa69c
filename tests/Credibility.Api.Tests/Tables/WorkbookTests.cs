using ClosedXML.Excel;
using Credibility.Api.Requests;
using static Credibility.Api.Tests.Service;
using static Credibility.Api.Tests.Tables.CsvTests;

namespace Credibility.Api.Tests.Tables;

public class WorkbookTests
{
    [Fact]
    public async Task A_sheet_with_a_title_dates_and_number_formats_gives_the_result_of_its_JSON()
    {
        var reply = await Client.Post(Fit, Book(), BodyType.Workbook);
        Assert.Equal((await Client.Post(Fit, AsJson)).Result["groups"].ToJsonString(), reply.Result["groups"].ToJsonString());
        Assert.Equal(["2021-01-01", "2022-01-01", "2021", "2022"],
            reply.Result["byPeriod"].AsArray().Select(each => (string)each["period"]));
        Assert.Equal(("Data", 3), ((string)reply.Result["files"][0]["sheet"], (int)reply.Result["files"][0]["headerRow"]));
    }

    [Fact]
    public async Task A_sheet_can_be_chosen_and_a_second_that_fits_is_warned_of()
    {
        var book = Book(sheet => sheet.CopyTo("Restated").Cell("B4").Value = "Other");
        Assert.Contains("other-sheets", (await Client.Post(Fit, book, BodyType.Workbook)).Warnings);
        Assert.Equal("Other", (string)(await Client.Post($"{Fit}?sheet=restated", book, BodyType.Workbook)).Result["groups"][0]["group"]);
        Assert.Contains(
            "'Notes', 'Data', 'Restated'", (await Client.Post($"{Fit}?sheet=2020", book, BodyType.Workbook)).Refusal(400, "sheet"));
    }

    [Fact]
    public async Task An_error_cell_is_refused_and_not_taken_for_a_blank() => Assert.Contains(
        "row 5, column 'value': '#DIV/0!'",
        (await Client.Post(Fit, Book(sheet => sheet.Cell("D5").Value = XLError.DivisionByZero), BodyType.Workbook)).Refusal(
            400, "observations[1].value"));

    [Fact]
    public async Task The_unpacked_size_is_limited_and_a_damaged_workbook_is_refused()
    {
        using var strict = new Service("Limits:UnpackedWorkbookBytes=5000");
        Assert.Contains("Limits:UnpackedWorkbookBytes", (await strict.CreateClient().Post(Fit, Book(), BodyType.Workbook)).Refusal(413));
        Assert.Contains("xlsx", (await Client.Post(Fit, Book()[..900], BodyType.Workbook)).Refusal(400));
    }

    private static byte[] Book(Action<IXLWorksheet> change = null)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Notes").Cell("A1").Value = "Prepared for the filing";
        var sheet = book.AddWorksheet("Data");
        sheet.Cell("A1").Value = "Fleet study";
        sheet.Cell("B3").InsertData(new object[][]
        {
            ["group", "period", "value", "weight"],
            ["Café", new DateTime(2021, 1, 1), 0.67, 1200],
            ["Café", new DateTime(2022, 1, 1), "(0.5)", 1.2e6],
            [42, 2021.0, 3.25, 80],
            ["0042", 2022, 4, 95.5],
        });
        sheet.Cell("B6").Style.NumberFormat.Format = "0000";
        sheet.Cell("D4").Style.NumberFormat.Format = "0%";
        change?.Invoke(sheet);
        var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
