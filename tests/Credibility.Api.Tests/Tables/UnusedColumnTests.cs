using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

public class UnusedColumnTests
{
    private const string Indication = "limited-fluctuation/indication?targetLossRatio=0.65&fullCredibilityVolume=1082";
    private const string OneRisk = "buhlmann/estimate?complement=0.7&k=3000";
    private const string Mod =
        "experience-mod/rate?plan.splitPoint=17500&plan.weighting=0.1&plan.ballast=20000&expected.primary=9000&expected.excess=20000";
    private const string Plan =
        "split/rate?splitPoint=5000&expected.primary=0.1&expected.excess=0.2&process.primary=400&process.excess=26000"
        + "&process.covariance=2300&parameter.primary=0.003&parameter.excess=0.002&parameter.covariance=0.001";

    private static readonly Dictionary<string, string[]> Tables = new()
    {
        [Indication] = ["period,premium,loss,volume", "2022,900,500,70", "2023,950,610,75", "2024,1000,600,90", "2025,1100,700,80"],
        [OneRisk] = ["period,weight,loss", "2022,900,500", "2023,950,610", "2024,1000,600", "2025,1100,700"],
        [Plan] = ["period,weight", "2022,9000", "2023,9500", "2024,10000", "2025,11000"],
        [Mod] = ["id,amount", "C1,900", "C2,2300", "C3,41000", "C4,750"],
    };

    // Columns that ordinary files have, and that no field wants.
    private static readonly (string Heading, Func<Random, int, string> Cell)[] Ordinary =
    [
        ("Combined", (random, _) => $"{0.9 + 0.3 * random.NextDouble():F3}"),
        ("Expense ratio", (random, _) => $"{0.25 + 0.1 * random.NextDouble():F3}"),
        ("Frequency", (random, _) => $"{0.5 + 2 * random.NextDouble():F2}"),
        ("Exp mod", (random, _) => $"{0.8 + 0.6 * random.NextDouble():F2}"),
        ("FX", (random, _) => $"{1.1 + 0.2 * random.NextDouble():F4}"),
        ("Retention", (random, _) => $"{0.7 + 0.25 * random.NextDouble():F2}"),
        ("Growth", (random, _) => $"{random.Next(1, 15)}%"),
        ("Age", (_, row) => $"{48 - 12 * row}"),
        ("Vehicles", (random, _) => $"{random.Next(1, 30)}"),
        ("Brokerage", (random, _) => $"{random.Next(100, 9000)}.{random.Next(10, 99)}"),
        ("Audited on", (random, row) => $"{2023 + row}-0{random.Next(2, 9)}-1{row}"),
        ("Printed", (_, _) => "2026-03-04"),
        ("Loaded", (_, _) => "2026-03-05"),
        ("St", (random, _) => random.GetItems<string>(["MO", "MO", "IN", "PA"], 1)[0]),
        ("Priority", (random, _) => random.GetItems<string>(["Med", "High", "Low"], 1)[0]),
        ("Department", (random, _) => random.GetItems<string>(["Medical", "Sales", "Plant"], 1)[0]),
        ("Status", (random, _) => random.GetItems<string>(["Open", "Closed"], 1)[0]),
        ("Insured", (_, row) => row % 2 == 0 ? "Acme Ltd" : "ACME LTD."),
        ("Policy No", (_, row) => $"WC-{2022 + row}-77"),
        ("Adjuster", (random, _) => $"Desk {random.Next(9)}"),
    ];

    [Theory]
    [InlineData(Indication, "Age to ultimate", "1.02|1.08|1.25|1.9", "developmentFactor")]
    [InlineData(Indication, "Sel", "1.000|1.031|1.210|2.480", "developmentFactor")]
    [InlineData(Indication, "Inflation", "1.17|1.125|1.08|1.04", "trendFactor")]
    [InlineData(Plan, "From", "07/01/2022|07/01/2023|07/01/2024|07/01/2025", "effective")]
    [InlineData(Mod, "Cat", "MO|LT|LT|?", "medicalOnly")]
    public async Task A_column_is_known_by_its_cells_whatever_its_heading(string route, string heading, string cells, string field)
    {
        var warnings = (await Send(route, [(heading, cells.Split('|'))])).Result["warnings"].AsArray();
        var ignored = warnings.Single(warning => (string)warning["code"] == "columns-ignored");
        Assert.Equal(heading, (string)ignored["place"]["column"]);
        Assert.Contains(field, ignored["fields"].AsArray().Select(name => (string)name));
        Assert.Contains(warnings, warning => (string)warning["code"] == "default-in-doubt");
    }

    [Theory]
    [InlineData(OneRisk, "Fleet", "Vans|Cabs|Vans|Cabs")]
    [InlineData(OneRisk, "Policy", "P1|P2|P1|P2")]
    [InlineData(Mod, "Employer name", "Acme|Acme|Acme|Bolt")]
    public async Task A_file_of_several_risks_is_warned_of_on_one_risks_route(string route, string heading, string cells) =>
        Assert.Contains("several-risks", (await Send(route, [(heading, cells.Split('|'))])).Warnings);

    [Fact]
    public async Task Risks_are_told_apart_past_the_first_rows_and_by_their_dates()
    {
        var claims = Enumerable.Range(0, 400).Select(row => $"P{row / 300},2024-0{1 + row % 9}-15,{100 + row}\n");
        var reply = await Client.Post(Mod, Calls.Form(("claims", "Policy,Date of loss,amount\n" + string.Concat(claims))));
        Assert.Contains("several-risks", reply.Warnings);
    }

    [Fact]
    public async Task Ordinary_files_with_many_unused_columns_get_no_warning()
    {
        var random = new Random(31);
        for (var file = 0; file < 2000; file++)
        {
            (string, string[])[] columns = [.. Ordinary.Where(_ => random.Next(2) == 0)
                .Select(column => (column.Heading, Enumerable.Range(0, 4).Select(row => column.Cell(random, row)).ToArray()))];
            var reply = await Send(Tables.Keys.ElementAt(file % Tables.Count), columns);
            Assert.True(reply.Warnings is [], reply.Text);
        }
    }

    private static Task<Reply> Send(string route, (string Heading, string[] Cells)[] more)
    {
        var file = string.Join('\n', Tables[route].Select((line, row) =>
            string.Join(',', more.Select(column => row == 0 ? column.Heading : column.Cells[row - 1]).Prepend(line))));
        return route == Plan ? Client.Post(route, Calls.Form(("exposures", file), ("request", """{"claims":[]}""")))
            : Client.Post(route, Calls.Form((route == Mod ? "claims" : "history", file)));
    }
}
