using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Tables;
using Credibility.Formats.Writing;

namespace Credibility.Formats.Tests.Tables;

public class StageTests
{
    private const string File =
        "Cargo study\n\nVessel,Season,Share,Tonnes,Remark\n\" Ada \",2021,5%,10,\nAda,2022,NA,20,late\nTotal,,0.05,30,\n";

    [Fact]
    public void Bytes_become_a_grid_that_keeps_the_files_row_numbers()
    {
        var grid = GridOf(Uploaded(File));
        Assert.Equal([1, 3, 4, 5, 6], Enumerable.Range(0, grid.Rows).Select(grid.Number));
        Assert.Equal(("Ada", ""), (grid.Text(2, 0).ToString(), grid.Text(2, 9).ToString()));
    }

    [Fact]
    public void Opening_a_workbook_stops_when_its_request_is_cancelled()
    {
        var workbook = new MemoryStream();
        XlsxWriter.Write([new("Cargo", [("Vessel", 9), ("Share", 9)], [[new("Ada"), new(0.05)]])], workbook, CancellationToken.None);
        var upload = Uploaded(workbook.ToArray());
        Assert.Equal(2, GridOf(upload).Rows);
        Assert.ThrowsAny<OperationCanceledException>(() => GridOf(upload with { Context = Context with { Cancellation = new(true) } }));
    }

    [Fact]
    public void The_header_is_the_row_that_names_most_fields()
    {
        var upload = Uploaded(File.Replace(',', ';'));
        var header = new HeaderFinder(upload).OfEach(FileKinds.Sources(upload))[0];
        Assert.Equal((3, ';'), (header.Row, header.Source.Delimiter));
    }

    [Fact]
    public void Finding_a_header_stops_when_its_request_is_cancelled()
    {
        var upload = Uploaded(File);
        var grid = GridOf(upload);
        var finder = new HeaderFinder(upload with { Context = Context with { Cancellation = new(true) } });

        Assert.ThrowsAny<OperationCanceledException>(() => finder.Find(new("csv", [(_, _) => grid])));
    }

    [Fact]
    public void Columns_are_bound_by_a_fields_name_or_its_other_name() => Assert.Equal(
        [("vessel", 0), ("season", 1), ("spoilage", 2), ("tonnes", 3)],
        MapOf(Uploaded(File)).Slots.Select(slot => (slot.Field.Name, slot.Column)));

    [Fact]
    public void Rows_are_sorted_into_data_and_the_rest()
    {
        var upload = Uploaded(File);
        var findings = new Findings();
        Assert.Equal([2, 3], new RowSorter(upload, MapOf(upload), GridOf(upload), findings).DataRows());
        Assert.Equal([6], findings[Incident.TotalRow]);
    }

    [Fact]
    public void Cells_become_typed_columns()
    {
        var upload = Uploaded(File);
        var map = MapOf(upload);
        var body = new BodyReader(upload, map, null).Read();
        Assert.Equal(["Ada"], ((LabelColumn)body.Columns[map.Slots[0]]).Labels);
        Assert.Equal([0.05, double.NaN], ((NumberColumn)body.Columns[map.Slots[2]]).Values.Span.ToArray());
    }

    [Theory]
    [InlineData(File)]
    [InlineData("ship,share.2021,share.2022,tonnes.2021,tonnes.2022\nAda,0.05,,10,20\n")]
    public void A_long_or_a_wide_file_becomes_the_same_table(string file) => Assert.Equal(
        [
            new Shipment { Vessel = "Ada", Season = "2021", Spoilage = 0.05, Tonnes = 10 },
            new Shipment { Vessel = "Ada", Season = "2022", Spoilage = 0, Tonnes = 0 },
        ],
        (IReadOnlyList<Shipment>)TableReader.Read(Uploaded(file)).Rows);
}
