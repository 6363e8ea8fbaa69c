using System.Text.RegularExpressions;
using ArchUnitNET.Loader;
using Credibility.Api.Catalog;
using Credibility.Fields;
using Credibility.Formats;

namespace Credibility.Api.Tests;

public class LayerTests
{
    private static readonly ILookup<string, string> Uses = new ArchLoader()
        .LoadAssemblies(typeof(Result).Assembly, typeof(ReadLimits).Assembly, typeof(Program).Assembly).Build().Types
        .Where(type => IsOurs(type.Namespace.FullName))
        .SelectMany(type => type.Dependencies.Where(used => !used.Target.IsGenericParameter)
            .Select(used => (From: type.Namespace.FullName, To: used.Target.Namespace?.FullName ?? "")))
        .Where(use => IsOurs(use.To) && use.From != use.To).Distinct()
        .ToLookup(use => use.From, use => use.To);

    private static readonly string[] General =
        ["Credibility", "Credibility.Dates", "Credibility.Fields", "Credibility.Columns", "Credibility.Validation"];

    [Fact]
    public void Folders_depend_one_way()
    {
        Assert.Contains("Credibility.Formats.Grids", Uses["Credibility.Formats.Tables"]);
        Assert.DoesNotContain(Uses.Select(folder => folder.Key), folder => Reach(folder).Contains(folder));
    }

    [Fact]
    public void Only_the_catalog_knows_a_method() => Assert.Empty(
        from folder in Uses
        where !IsLibrary(folder.Key) && !folder.Key.StartsWith("Credibility.Api.Catalog.", StringComparison.Ordinal)
        from used in folder.Where(IsLibrary).Except(General)

            // Rerating ends in a comparison, and tells labels that look alike as the fits do.
        where (folder.Key, used) is not ("Credibility.Api.Rerating", "Credibility.Impact" or "Credibility.Observations")
        select $"{folder.Key} uses {used}");

    [Fact]
    public void Formats_know_no_HTTP() => Assert.DoesNotContain(
        typeof(ReadLimits).Assembly.GetReferencedAssemblies(), used => Regex.IsMatch(used.Name, "AspNetCore|Http"));

    [Fact]
    public void Generic_code_knows_no_field_of_a_table_by_name()
    {
        // These are also words of a batch line, a workbook's sheet and an edition.
        string[] common = ["\"id\"", "\"state\"", "\"effective\""];
        var names = AllMethods.List.SelectMany(method => method.Tables).SelectMany(table => table.Fields.Append(table))
            .Select(field => $"\"{field.Name}\"").Except(common).ToArray();
        string[] generic = ["Credibility.Formats", "Credibility.Api", "Credibility/Columns", "Credibility/Validation"];
        Assert.Empty(
            from file in generic.SelectMany(
                folder => Directory.GetFiles(Path.Combine(Service.Root, "src", folder), "*.cs", SearchOption.AllDirectories))
            where !Regex.IsMatch(file, @"[/\\](Catalog|obj)[/\\]|RerateInput")
            from name in names.Where(File.ReadAllText(file).Contains)
            select $"{file}: {name}");
    }

    [Fact]
    public async Task A_fields_range_and_cap_reach_the_OpenAPI_document()
    {
        using var service = new Service("Limits:Layers=7");
        var schemas = (await service.CreateClient().Get("/openapi/v1.json")).Result["components"]["schemas"];
        Assert.Equal(7, (int)schemas["ExcessTowerInput"]["properties"]["layers"]["maxItems"]);
        Assert.Equal(0, (int)schemas["Layer"]["properties"]["limit"]["exclusiveMinimum"]);
        Assert.Equal(1, (int)schemas["PayrollLine"]["properties"]["dRatio"]["maximum"]);
        Assert.Equal(0, (int)schemas["ExcessRatiosInput"]["properties"]["limits"]["items"]["minimum"]);
        Assert.All(
            AllMethods.List.SelectMany(method => method.Tables.Where(table => table.Cap == Cap.Rows)),
            table => Assert.Equal(10_000_000, (int)schemas[table.Property.ReflectedType.Name]["properties"][table.Name]["maxItems"]));
    }

    private static bool IsOurs(string folder) => folder.StartsWith("Credibility", StringComparison.Ordinal);

    private static bool IsLibrary(string folder) => !Regex.IsMatch(folder, @"^Credibility\.(Api|Formats)");

    private static HashSet<string> Reach(string folder)
    {
        HashSet<string> reached = [.. Uses[folder]];
        while (reached.SelectMany(next => Uses[next]).Except(reached).ToArray() is [_, ..] further)
        {
            reached.UnionWith(further);
        }

        return reached;
    }
}
