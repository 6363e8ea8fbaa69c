using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

public class TriangleTests
{
    private const string Fit = "development/fit";
    private const string Long = "period,age,loss\n2023,12,100\n2023,24,150\n2023,36,165\n2024,12,120\n2024,24,190\n2025,12,90\n";
    private const string Rows = "2023,100,150,165\n2024,120,190,\n2025,90,,\n";
    private const string Wide = $"period,12,24,36\n{Rows}";

    [Theory]
    [InlineData(Wide, "")]
    [InlineData($",12,24,36\n{Rows}", "")]
    [InlineData($"origin,X12,X24,X36\n{Rows}", "")]
    [InlineData($"AY,12 mos,2 years,36 months+\n{Rows}", "?period=AY")]
    [InlineData($"Paid losses\n\nAY,Months of development,,\n,12,24,36\n{Rows}", "?period=AY")]
    [InlineData("period,36,12,24\n2025,NA,90,NA\n2023,165,100,150\n2024,NA,120,190\n", "")]
    [InlineData("period,Paid 12,Paid 24,Paid 36,Incurred 12,Incurred 24\n2023,100,150,165,7,8\n2024,120,190,,7,8\n2025,90,,,7,\n",
        "?loss=Paid")]
    [InlineData("period,As at 31 Dec 2023,As at 31 Dec 2024,As at 31 Dec 2025\n2023,100,150,165\n2024,-,120,190\n2025,0,0,90\n", "")]
    [InlineData("age,2023,2024,2025\n12,100,120,90\n24,150,190,\n36,165,,\n", "")]
    [InlineData($"{Wide},310,340,165\n", "")]
    [InlineData($"{Wide}Summe,310,340,165\n3-year average,103,170,165\nSelected,1.5,1.1,\n", "")]
    [InlineData($"{Wide}\nperiod,12-24,24-36,\n2023,1.5,1.1,\n2024,1.583,,\nWeighted,1.545,1.1,\n", "")]
    [InlineData($"{Wide}\nLink ratios\nperiod,12,24,36\n2023,1.5,1.1,\n2024,1.583,,\n", "")]
    [InlineData($"{Long}2025,24,\n2025,36,NA\n", "")]
    [InlineData("period,Policies at 1 Jan,12,24,36,Booked 2025\n2023,9,100,150,165,170\n2024,8,120,190,,210\n2025,7,90,,,230\n", "")]
    public async Task A_triangle_is_read_as_people_keep_it(string file, string options) =>
        Assert.Equal((await Client.Post(Fit, Long, Calls.Csv)).Figures, (await Client.Post(Fit + options, file, Calls.Csv)).Figures);

    [Theory]
    [InlineData($"{Wide}\nPaid\n{Wide}", "row 8, column '12': it repeats the cell of '2023' at age 12")]
    [InlineData($"{Wide}\nperiod,24,36,48\n{Rows}", "repeats the cell")]
    [InlineData("period,2023,2024\n2023,1,2\n2024,5,6\n", "row 3: valuation '2023' is before its period")]
    [InlineData($"period,12,twenty-four,36\n{Rows}", "stands among the ages")]
    [InlineData("period,12,24,36\n2023,100,150,165\n,120,190,\n", "row 3, column 'period': has no value")]
    [InlineData($"period,about 12,24,36\n{Rows}", "'about 12' in row 1 stands among the ages")]
    [InlineData($"period,,24,36\n{Rows}", "Cell 2 in row 1 stands among the ages")]
    [InlineData($"period,12,,36\n{Rows}", "Cell 3 in row 1 stands among the ages")]
    [InlineData($"period,12,24,36 (est)\n{Rows}", "'36 (est)' in row 1 stands among the ages")]
    [InlineData("period,loss\n2023,5\n", "?age=COLUMN or ?valuation=COLUMN")]
    public async Task What_cannot_be_one_triangle_is_refused(string file, string says) =>
        Assert.Contains(says, (await Client.Post(Fit, file, Calls.Csv)).Refusal(400));

    [Fact]
    public async Task No_cell_of_an_ordinary_triangle_is_lost()
    {
        var random = new Random(34);
        for (var trial = 0; trial < 1500; trial++)
        {
            var size = random.Next(3, 8);
            string Label(int period) => (trial % 4) switch
            {
                0 => $"{2010 + period}",
                1 => $"{2010 + period / 4}Q{period % 4 + 1}",
                2 =>
                $"AY {2010 + period}",
                _ => $"{period + 1}"
            };
            var rows = Enumerable.Range(0, size).Select(period =>
                Enumerable.Range(0, size - period).Select(_ => 10 * random.Next(1, 4)).ToArray()).ToArray();
            var file = $"period,{string.Join(',', Enumerable.Range(1, size))}\n"
                + string.Concat(rows.Select((row, period) => $"{Label(period)},{string.Join(',', row)}\n"));
            var result = (await Client.Post($"{Fit}?incremental=true", file, Calls.Csv)).Result;
            Assert.True(rows.Sum(row => row.Sum()) == (double)result["reported"], file);
        }
    }

    [Fact]
    public async Task The_CSV_serves_unchanged_as_a_fits_factors()
    {
        var factors = await Client.Post(
            $"{Fit}?period=Accident+year&premium=Earned+premium&format=csv", File.ReadAllText($"{Root}/samples/triangle.csv"), Calls.Csv);
        var observations = ("observations", "group,period,weight,loss\nA,2024,100,60\nA,2025,100,30\nB,2024,300,100\nB,2025,200,50\n");
        var fit = await Client.Post("buhlmann-straub/fit", Calls.Form(observations, ("periodFactors", factors.Text)));
        var toUltimate = factors.Text.Trim().Split('\n')[^2..].Select(line => double.Parse(line.Split(',')[3], null)).ToArray();
        Assert.Equal(100 / toUltimate[0] + 100 / toUltimate[1], (double)fit.Result["groups"][0]["weight"], 1e-9);
        Assert.DoesNotContain("columns-ignored", fit.Warnings);
    }
}
