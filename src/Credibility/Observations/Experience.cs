using System.Globalization;
using Credibility.Columns;

namespace Credibility.Observations;

/// <summary>What a fit's request says about its rows.</summary>
internal interface IFitInput
{
    LossesWithoutWeight LossesWithoutWeight { get; }

    IReadOnlyList<string>? HoldoutPeriods => null;
}

/// <summary>
/// A portfolio's rows, made ready for any fit: periods are omitted and levelled, rows are added up into cells, and the holdout is set
/// aside. Afterwards it tests the fit's estimates, on the periods and on the holdout. <see cref="RiskExperience"/> is its rating call's.
/// </summary>
internal sealed class Experience
{
    private readonly IFitInput _input;
    private readonly CancellationToken _cancellation;
    private readonly Func<int, int, string> _describe;

    private Experience(IFitInput input, ObservationColumns given, Grouping grouping, CancellationToken cancellation)
    {
        (_input, _cancellation) = (input, cancellation);
        Levelling = new(input as LevelledInput);
        Rows = Levelling.Apply(given);
        (All, _describe) = grouping(this);
        cancellation.ThrowIfCancellationRequested();
    }

    // Gives the cells, and the words for a group in a period.
    private delegate (CellTable Cells, Func<int, int, string> Describe) Grouping(Experience experience);

    public Levelling Levelling { get; }

    /// <summary>The rows of the periods that are not omitted, at one level.</summary>
    public ObservationColumns Rows { get; }

    /// <summary>The tree of the rows' labels.</summary>
    public Hierarchy Tree => field ??= new(Rows, _cancellation);

    /// <summary>The cells of every period.</summary>
    public CellTable All { get; }

    /// <summary>Those to fit.</summary>
    public CellTable Fitted { get => field ?? All; private set; }

    /// <summary>Those to predict; null without a holdout.</summary>
    public CellTable? HeldOut { get; private set; }

    /// <summary>Where periods are times on a scale, each period's.</summary>
    public double[] Times { get; private set; } = [];

    /// <summary>What the rows gave cause for. The fit adds its own.</summary>
    public List<Warning> Warnings { get; } = [];

    /// <summary>By the rows' one label. <c>similarLabels</c> is for a fit that has labels elsewhere too.</summary>
    public static Experience ByGroup(
        IFitInput input, ObservationColumns given, CancellationToken cancellation, Func<Experience, Warning?>? similarLabels = null) =>
        new Experience(input, given, OfGroups, cancellation).Checked(similarLabels).Divided();

    /// <summary>By each combination of the rows' labels, which is a leaf of the tree.</summary>
    public static Experience ByCombination(
        IFitInput input, ObservationColumns given, CancellationToken cancellation, Func<Experience, Warning?>? similarLabels = null) =>
        new Experience(input, given, OfCombinations, cancellation).Checked(similarLabels).Divided();

    /// <summary>By the rows' one label, where their periods are times.</summary>
    public static Experience OverTime(
        IFitInput input, ObservationColumns given, IReadOnlyList<double>? holdoutTimes, CancellationToken cancellation)
    {
        var experience = new Experience(input, given, OfTimes, cancellation).Checked(similarLabels: null);
        (experience.Fitted, experience.HeldOut) = HoldoutTest.Divide(experience.All, experience.Times, holdoutTimes);
        return experience;
    }

    /// <summary>The words for one of the cells.</summary>
    public string Describe(int group, int period) => _describe(group, period);

    /// <summary>The test of some cells' periods against each group's estimate.</summary>
    public PeriodTest PeriodsOf(CellTable cells, double[] estimates, bool hasPriors = false) =>
        new(cells, Rows.PeriodLabels, estimates, hasPriors) { Remedy = Levelling.RemedyForUnevenPeriods };

    /// <summary>For a fit that gives each group a mean: how each period ran, with a warning if they differ.</summary>
    public PeriodOutcome[]? TestPeriods(GroupMeans groups, double[] estimates)
    {
        var periods = PeriodsOf(Fitted, estimates);
        Warnings.Note(periods.AroundOwnMeans(groups));
        return periods.Outcomes;
    }

    /// <summary>For the same fit: how its estimates predict the holdout, with a warning if they lose. Null without a holdout.</summary>
    public Holdout? TestHoldout(GroupMeans groups, double complement, double[] estimates) => HeldOut is null
        ? null
        : HoldoutTest.Score(GroupMeans.Of(HeldOut), Predictors.Of(groups, complement, group => estimates[group]))?.WarningIfWorse(Warnings)
            ?? throw HoldoutTest.NoWeight();

    private static (CellTable, Func<int, int, string>) OfGroups(Experience experience)
    {
        var (rows, groups) = (experience.Rows, experience.Rows.Labels[0]);
        return (Tabulation.Of(rows, groups), (group, period) => rows.DescribeCell(groups.Labels[group], period));
    }

    private static (CellTable, Func<int, int, string>) OfCombinations(Experience experience)
    {
        var (rows, tree) = (experience.Rows, experience.Tree);
        string Labels(int leaf) => string.Join(" / ", tree.Path(rows.Labels.Count - 1, leaf));
        return (Tabulation.Of(rows, tree), (leaf, period) => rows.DescribeCell(Labels(leaf), period));
    }

    // The times are numbered in order of first appearance.
    private static (CellTable, Func<int, int, string>) OfTimes(Experience experience)
    {
        var (rows, groups) = (experience.Rows, experience.Rows.Labels[0]);
        var numbers = new OrderedDictionary<double, int>();
        var periods = new Buffer<int>(rows.Memory, rows.Count);
        var number = -1;
        foreach (var time in ((NumberColumn)rows.Period!).Values.Span)
        {
            // A group's times mostly follow each other as the first group's did.
            if (++number == numbers.Count || numbers.GetAt(number).Key != time)
            {
                numbers.TryAdd(time, 0, out number);
            }

            periods.Add(number);
        }

        experience.Times = [.. numbers.Keys];
        return (
            Tabulation.Of(rows, groups.Numbers.Span, groups.Labels.Count, periods, numbers.Count),
            (group, time) => Wording.Cell(groups.Labels[group], experience.Times[time].ToString(CultureInfo.InvariantCulture)));
    }

    private Experience Checked(Func<Experience, Warning?>? similarLabels)
    {
        Warnings.Note(RowWarnings.Merged(All.MergedRows));
        Warnings.Note(similarLabels is null ? Rows.SimilarLabels() : similarLabels(this));
        Warnings.Note(RowWarnings.Stranded(Rows, All, _input.LossesWithoutWeight));
        return this;
    }

    private Experience Divided()
    {
        (Fitted, HeldOut) = HoldoutTest.Divide(All, Rows.PeriodLabels, _input.HoldoutPeriods);
        return this;
    }
}
