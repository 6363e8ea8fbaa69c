using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Credibility.Formats.Workbooks;

/// <summary>
/// The parts that an xlsx workbook's sheets share. ExcelDataReader is not used for these files: it cannot tell a formula that was
/// never calculated from a figure, and turns text in a date-formatted cell into a date, with the year from the clock.
/// </summary>
internal sealed class XlsxPackage
{
    private readonly ZipArchive _zip;
    private readonly ReadContext _context;
    private readonly XElement _workbook;
    private readonly (string? Id, string Type, string Path)[] _parts;

    public XlsxPackage(ZipArchive zip, ReadContext context)
    {
        _zip = zip;
        _context = context;
        var path = Relations("").First(part => part.Type == "officeDocument").Path;
        _workbook = Load(path);
        _parts = Relations(path);
        IsCalculatedOnOpening = Named(_workbook, "calcPr").Any(setting => IsTrue((string?)setting.Attribute("fullCalcOnLoad")));
        Starts1904 = Named(_workbook, "workbookPr").Any(setting => IsTrue((string?)setting.Attribute("date1904")));
        Strings = [.. PathsOf("sharedStrings").SelectMany(ReadStrings)];
        XElement[] styles = [.. PathsOf("styles").Select(Load)];
        Formats = [.. styles.SelectMany(ReadFormats)];
        StruckStyles = [.. styles.SelectMany(ReadStruck)];
    }

    public bool IsCalculatedOnOpening { get; }

    public bool Starts1904 { get; }

    public string[] Strings { get; }

    public CellFormat[] Formats { get; }

    public HashSet<int> StruckStyles { get; }

    public IEnumerable<SheetEntry> Sheets =>
        from sheet in Named(_workbook, "sheet")
        join part in _parts on sheet.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value equals part.Id
        where part.Type == "worksheet"
        select new SheetEntry(
            (string?)sheet.Attribute("name") ?? "",
            (string?)sheet.Attribute("state") is null or "visible",
            () => new XlsxSheet(this, _context).Read(Open(part.Path)));

    public static bool IsTrue(string? flag) => flag is "1" or "true";

    /// <summary>
    /// The text of the current element, joined from its runs and without their phonetic guides. It reads past the element.
    /// </summary>
    public static string ReadText(XmlReader xml)
    {
        var text = new StringBuilder();
        var depth = xml.Depth;
        var hasContent = !xml.IsEmptyElement;
        xml.Read();
        while (hasContent && xml.Depth > depth)
        {
            switch (xml.IsStartElement() ? xml.LocalName : null)
            {
                case "t":
                    text.Append(xml.ReadElementContentAsString());
                    break;
                case "rPh":
                    xml.Skip();
                    break;
                case var _ when xml.Depth > depth:
                    xml.Read();
                    break;
            }
        }

        // A character that XML cannot hold is written like _x000D_.
        return XmlConvert.DecodeName(text.ToString());
    }

    private static IEnumerable<XElement> Named(XElement root, string name) =>
        root.Descendants().Where(element => element.Name.LocalName == name);

    private static IEnumerable<CellFormat> ReadFormats(XElement styles)
    {
        static int Id(XElement format) => int.Parse((string?)format.Attribute("numFmtId") ?? "0", CultureInfo.InvariantCulture);

        var own = Named(styles, "numFmts").Elements().DistinctBy(Id)
            .ToDictionary(Id, format => new CellFormat(format.Attribute("formatCode")!.Value));
        return Named(styles, "cellXfs").Elements().Select(style => own.GetValueOrDefault(Id(style)) ?? CellFormat.BuiltIn(Id(style)));
    }

    private static IEnumerable<int> ReadStruck(XElement styles)
    {
        var fonts = Named(styles, "fonts").Elements().Index()
            .Where(font => Named(font.Item, "strike").Any(strike => IsTrue((string?)strike.Attribute("val") ?? "1")))
            .Select(font => font.Index.ToString(CultureInfo.InvariantCulture)).ToHashSet();
        return Named(styles, "cellXfs").Elements().Index().Where(style => fonts.Contains((string?)style.Item.Attribute("fontId") ?? "0"))
            .Select(style => style.Index);
    }

    private IEnumerable<string> PathsOf(string type) =>
        _parts.Where(part => part.Type == type && Find(part.Path) is not null).Select(part => part.Path).Take(1);

    private IEnumerable<string> ReadStrings(string path)
    {
        using var xml = Open(path);
        while (!xml.EOF)
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                yield return ReadText(xml);
            }
            else
            {
                xml.Read();
            }
        }
    }

    private (string? Id, string Type, string Path)[] Relations(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        string Resolve(string target) => Uri.UnescapeDataString(new Uri(new Uri($"zip://package/{folder}"), target).AbsolutePath[1..]);

        return [.. Load($"{folder}_rels/{part[folder.Length..]}.rels").Elements()
            .Where(relation => (string?)relation.Attribute("TargetMode") != "External")
            .Select(relation => (
                (string?)relation.Attribute("Id"), relation.Attribute("Type")!.Value.Split('/')[^1],
                Resolve(relation.Attribute("Target")!.Value)))];
    }

    private XElement Load(string path)
    {
        using var xml = Open(path);
        return XElement.Load(xml);
    }

    private ZipArchiveEntry? Find(string path) => _zip.GetEntry(path)
        ?? _zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    private XmlReader Open(string path) => XmlReader.Create(
        new WatchedStream((Find(path) ?? throw new InvalidDataException()).Open(), _context.Cancellation), new() { CloseInput = true });
}
