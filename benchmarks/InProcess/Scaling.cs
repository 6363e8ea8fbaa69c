using BenchmarkDotNet.Attributes;
using Credibility.ExperienceRating;
using Credibility.GreatestAccuracy;
using Credibility.Hierarchical;
using Credibility.Multidimensional;
using Credibility.Observations;
using Credibility.Regression;

namespace InProcess;

/// <summary>Every fit, and the mod, at two sizes: time and allocation should grow in step with the rows.</summary>
[MemoryDiagnoser]
public class Scaling
{
    private Func<object> _run = () => "";

    [Params("straub", "compare", "hierarchical", "regression", "multidimensional", "mod")]
    public string Fit { get; set; } = "";

    [Params(100_000, 1_000_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void MakeInput()
    {
        var rows = Books.Rows(Rows);
        GroupedObservation[] Grouped() =>
            [.. rows.Select(row => new GroupedObservation { Groups = [row.Region, row.Group], Period = row.Period, Value = row.Value, Weight = row.Weight })];
        _run = Fit switch
        {
            "straub" => Bind(BuhlmannStraub.Fit, new BuhlmannStraubInput
            {
                Observations = [.. rows.Select(row => new Observation { Group = row.Group, Period = row.Period, Value = row.Value, Weight = row.Weight })],
            }),
            "compare" => Bind(GroupingComparison.Compare, new GroupingComparisonInput { Groupings = ["region", "group"], Observations = Grouped() }),
            "hierarchical" => Bind(Jewell.Fit, new JewellInput { Groupings = ["region", "group"], Observations = Grouped() }),
            "regression" => Bind(Hachemeister.Fit, new HachemeisterInput
            {
                PredictAt = [2026],
                Observations = [.. rows.Select(row => new TimedObservation { Group = row.Group, Time = row.Time, Value = row.Value, Weight = row.Weight })],
            }),
            "multidimensional" => Bind(VectorFit.Fit, new VectorFitInput
            {
                Components = ["a", "b", "c"],
                Observations = [.. rows.Select(row => new VectorObservation
                {
                    Group = row.Group, Period = row.Period, Weight = row.Weight, Values = [row.Value, Math.Sin(9 * row.Value), Math.Sqrt(row.Weight)],
                })],
            }),
            _ => Bind(ExperienceMod.Rate, Books.Mod(Rows)),
        };
    }

    [Benchmark]
    public object Run() => _run();

    private static Func<object> Bind<TInput>(Func<TInput, CancellationToken, object> method, TInput input) => () => method(input, CancellationToken.None);
}
