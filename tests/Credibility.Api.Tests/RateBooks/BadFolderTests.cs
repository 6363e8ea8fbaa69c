using Credibility.Api.RateBooks;
using Credibility.Api.Settings;

namespace Credibility.Api.Tests.RateBooks;

public class BadFolderTests
{
    private static readonly string Good = Folder.Edition("buhlmann/estimate", """{"complement": 0.7, "k": 1200}""");

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 3, \"novel\": 1", "0.json: formatVersion: formatVersion 3")]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 1, \"cautions\": []", "0.json: cautions")]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2, \"cautions\": [{\"code\": \"a\"}]", "0.json: cautions[0]")]
    [InlineData("\"k\": 1200", "\"k\": -1", "0.json: request.k")]
    [InlineData("\"k\": 1200", "\"kk\": 1", "0.json: request.kk")]
    [InlineData("\"k\": 1200", "\"k\": 1, \"withinVariance\": 1, \"betweenVariance\": 1", "0.json: request.k")]
    [InlineData("2027-01-01", "2027-02-30", "0.json: effective")]
    [InlineData("buhlmann/", "bulman/", "0.json: route")]
    [InlineData("\"name\"", "\"title\"", "0.json: title")]
    [InlineData("}}", "}", "0.json: ")]
    public void A_bad_edition_is_named_with_its_field(string text, string fault, string place) =>
        Assert.Contains(place, Refusal(Good.Replace(text, fault)));

    [Theory]
    [InlineData("experience-mod/employer", "states", "$.states[0].classes[1].classCode", "\"0042\"")]
    [InlineData("experience-mod/employer", "states", "$.states[1].plan.perClaimLimit", "1")]
    [InlineData("experience-mod/rate", "plan", "$.plan.splitPoint", "0")]
    [InlineData("multiplicative/estimate", "factors", "$.factors[0].levels[0].relativity", "-1")]
    public void A_fault_deep_in_a_book_is_found_without_the_rest_of_a_request(string route, string field, string path, string value)
    {
        var part = JsonNode.Parse(Service.Example(route).With(path, value))[field];
        Assert.Contains($"0.json: request{path[1..]}", Refusal(Folder.Edition(route, $$"""{"{{field}}": {{part}}}""")));
    }

    [Fact]
    public void A_repeated_edition_names_both_files() => Assert.Contains("1.json: effective: 0.json", Refusal(Good, Good));

    [Fact]
    public async Task A_bad_folder_stops_the_start_and_fails_the_check()
    {
        using Folder bad = new(Good, "{}"), good = new(Good);
        using var service = new RunningService($"RateBooks__Directory={bad.Path}");
        Assert.Equal(1, await service.Exit());
        Assert.Contains("formatVersion", await service.Logged("1.json"));
        Assert.Equal((1, 0), (FolderCheck.Run(bad.Path, TextWriter.Null), FolderCheck.Run(good.Path, TextWriter.Null)));
    }

    [Theory]
    [InlineData("--check-rate-books=a=b", "a=b")]
    [InlineData("--urls x --check-rate-books books", "books")]
    [InlineData("--check-rate-books", "")]
    [InlineData("--urls x", null)]
    public void The_check_is_asked_for_in_either_way(string arguments, string folder) =>
        Assert.Equal(folder, FolderCheck.FolderIn(arguments.Split(' ')));

    [UnixFact]
    public void A_volumes_own_folders_and_links_leave_each_edition_once()
    {
        using var folder = new Folder(Good);
        File.WriteAllText($"{Directory.CreateDirectory($"{folder.Path}/lost+found")}/1.json", "{");
        File.WriteAllText($"{Directory.CreateDirectory($"{folder.Path}/..2027/north")}/2.json", Good.Replace("2027", "2028"));
        foreach (var link in "..data>..2027 north>..data/north again>north a>. b>. up>.. c>d d>c copy.json>0.json".Split(' ')
            .Select(link => link.Split('>')))
        {
            File.CreateSymbolicLink($"{folder.Path}/{link[0]}", link[1]);
        }

        Assert.Equal([2027, 2028], RateBookStore.Load(folder.Path, new()).Editions.Select(edition => edition.Stamp.Effective.Year));
        File.CreateSymbolicLink($"{folder.Path}/south", "../elsewhere");
        Assert.Contains("south", Assert.Throws<SettingException>(() => RateBookStore.Load(folder.Path, new())).Message);
    }

    [Fact]
    public async Task An_empty_folder_is_warned_of_at_the_start()
    {
        using var folder = new Folder();
        using var service = new RunningService($"RateBooks__Directory={folder.Path}");
        Assert.Contains("Warning", await service.Logged("has no edition"));
    }

    private static string Refusal(params string[] editions)
    {
        using var folder = new Folder(editions);
        return Assert.Throws<SettingException>(() => RateBookStore.Load(folder.Path, new())).Message;
    }
}
