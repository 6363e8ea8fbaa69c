using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Workbench;

/// <summary>Made-up, model-labelled headings. After > stands the field that a column is for, with ? where asking will do.</summary>
public class LikelyColumnTests
{
    private const string Fit = "buhlmann-straub/fit&table=observations";
    private const string Years = "limited-fluctuation/indication";
    private const string Run = "split/fit&table=claims";
    private const string Mod = "experience-mod/employer&table=claims";

    [Theory]
    [InlineData(Fit, "class>group|year>period|payroll>weight|loss>loss")]
    [InlineData(Fit, "Fleet name>group|AY>period|Written Premium|Earned Premium>weight|Paid Losses|Incurred Losses>loss")]
    [InlineData(Fit, "Territory code>group|Model year|Accident Year>period|Car years>weight|Loss Ratio|Total Incurred ($)>loss")]
    [InlineData(Fit, "State>group?|Class>group?|Policy year>period|Premium>weight?|Exposure>weight?|Loss ratio>value")]
    [InlineData(Fit, "Vendor>group?|Status|Qtr>period|GWP|Premium tax|Paid|Large loss count|Loss control visits")]
    [InlineData(Years,
        "Accident year>period|Written premium|Earned premium>premium|Paid Losses|Incurred>loss|Loss Ratio|Claim count>volume")]
    [InlineData(Years, "Year>period|Premium>premium?|Earned Premium>premium?|Paid Losses|Open claims|LDF>developmentFactor|Premium trend")]
    [InlineData(Years, "AY>period|EP>premium|Reported losses>loss|# of Claims>volume|Loss trend>trendFactor|OLF>onLevelFactor|Claims paid")]
    [InlineData(Run, "Claim Number>id|Policy No.>group|Report Date|Date of loss>period|Paid|Reserve|Incurred>amount")]
    [InlineData(Run,
        "Claim #>id|Claimant|Insured name>group|Closed date|Accident Date>period|Total Paid|Gross incurred>amount|Claim status")]
    [InlineData(Run, "ClaimID>id|Account>group|Policy year>period?|DOL>period?|Medical incurred|Indemnity incurred|Incurred>amount?")]
    [InlineData(Run,
        "File No>id|Policy limit|State|Valuation date>valuation|Date reported|Paid|Outstanding|Incurred 12 months|Loss description")]
    [InlineData(Mod, "Jurisdiction>state|Policy number>policy|Claim no>id|Paid|Total incurred>amount|Paid claims|Accident date|Days lost")]
    [InlineData("experience-mod/employer&table=payroll",
        "ST>state|Policy effective date>effective|Expiry date|Class>classCode|Class description|Estimated payroll|Audited payroll>payroll")]
    [InlineData("limited-fluctuation/relativities",
        "Territory>group|Earned premium>premium|Incurred losses>loss|Claims>volume|Current relativity>currentFactor|Proposed factor")]
    [InlineData("excess-tower/price&table=history", "Treaty year>period|Subject premium>volume|Rate on line|CDF>developmentFactor")]
    public async Task No_guess_is_wrong_and_the_plain_ones_are_made(string table, string headings)
    {
        var columns = headings.Split('|').Select(column => column.Split('>')).ToArray();
        var rows = Enumerable.Range(1, 6).Select(row => string.Join('\t', columns.Select((column, i) =>
            column[0].Contains("date", StringComparison.OrdinalIgnoreCase) ? $"2024-0{row}-15" : $"{row * row + 7 * i}")));
        var file = string.Join('\n', rows.Prepend(string.Join('\t', columns.Select(column => column[0]))));
        var preview = (await Client.Post($"files/describe?route={table}", file, Calls.Csv)).Result;

        var meant = columns.Where(column => column.Length > 1).ToLookup(column => column[1].EndsWith('?'));
        Assert.Equal(
            meant[false].Select(column => $"{column[1]} {column[0]}").Order(),
            preview["likely"].AsObject().Select(field => $"{field.Key} {field.Value}").Order());
        Assert.All(meant[true], column => Assert.NotNull(preview["unsettled"][column[1].TrimEnd('?')]));
    }
}
