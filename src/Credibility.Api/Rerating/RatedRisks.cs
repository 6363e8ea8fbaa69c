using System.Collections;
using Credibility.Api.Problems;
using Credibility.Columns;
using Credibility.Impact;

namespace Credibility.Api.Rerating;

/// <summary>Every risk's outcome, held in columns. As a million records they would take four times the room.</summary>
internal sealed class RatedRisks(Numbering labels, RiskTerms terms, double? roundTo) : IReadOnlyList<RatedRisk>
{
    /// <summary>A problem takes some kilobytes, so later ones keep only their codes.</summary>
    public const int MostProblems = 10_000;

    private readonly Dictionary<string, Problem> _brief = [];
    private int _problems;

    private readonly double[] _figures = new double[labels.Count];

    // NaN for a risk that has none.
    private readonly double[] _current = new double[labels.Count];

    // A risk's warnings, or its problem. Most have neither.
    private readonly object?[] _notes = new object[labels.Count];

    private int[] _compared = [];
    private IReadOnlyList<RiskImpact> _impacts = [];

    public int Count => labels.Count;

    /// <summary>The risks that have a problem.</summary>
    public IEnumerable<RatedRisk> Refused => Where(risk => _notes[risk] is Problem).Select(risk => this[risk]);

    public IEnumerable<RatedRisk> Warned => Where(risk => _notes[risk] is not (null or Problem)).Select(risk => this[risk]);

    public double TotalPremium => BilledPremium.Rounded(Where(risk => _notes[risk] is not Problem).Sum(Premium), roundTo);

    public RatedRisk this[int risk]
    {
        get
        {
            var row = new RatedRisk { Risk = labels[risk], Segment = terms.Segment(risk) };
            var place = _compared.Length == Count ? risk : Array.BinarySearch(_compared, risk);
            return _notes[risk] is Problem problem ? row with { Problem = problem } : row with
            {
                Figure = _figures[risk],
                Premium = Premium(risk),
                Current = double.IsNaN(_current[risk]) ? null : _current[risk],
                Charged = place < 0 ? null : _impacts[place].Charged,
                Change = place < 0 ? null : _impacts[place].Change,
                Warnings = (IReadOnlyList<Warning>?)_notes[risk] ?? [],
            };
        }
    }

    public static bool CanCompare(double? current, double premium) => current > 0 && premium >= 0;

    /// <summary>Takes the risks in their order. Gives about how many bytes it kept.</summary>
    public long Set(int risk, Rating rating, double? current)
    {
        const int RiskBytes = 24, NoteBytes = 1 << 10;
        var isBrief = rating.Problem is not null && ++_problems > MostProblems;
        var problem = isBrief ? Brief(rating.Problem!) : rating.Problem;
        (_figures[risk], _current[risk]) = (rating.Figure, current ?? double.NaN);
        if (problem is not null || rating.Warnings.Count > 0)
        {
            _notes[risk] = (object?)problem ?? rating.Warnings;
        }
        return RiskBytes + NoteBytes * (isBrief ? 0L : problem?.Faults?.Count ?? rating.Warnings.Count);
    }

    /// <summary>The impact on the risks that have both premiums, which gives each its charged premium. Null if none has.</summary>
    public ImpactResult? Compare(RerateInput input, CancellationToken cancellation)
    {
        int[] compared = [.. Where(risk => _notes[risk] is not Problem && CanCompare(_current[risk], Premium(risk)))];
        if (compared.Length == 0)
        {
            return null;
        }

        using var memory = new Arena();
        var premiums = new ColumnTable<RiskPremiums>(memory);
        void Labels(string field, Numbering numbering, Func<int, int> number)
        {
            var column = new LabelColumn(memory, numbering, compared.Length);
            Array.ForEach(compared, risk => column.Numbers.Add(number(risk)));
            premiums.Set(premiums.Fields.Named(field)!, column);
        }

        void Numbers(string field, Func<int, double> number)
        {
            var column = new NumberColumn(memory, compared.Length);
            Array.ForEach(compared, risk => column.Values.Add(number(risk)));
            premiums.Set(premiums.Fields.Named(field)!, column);
        }

        Labels(nameof(RiskPremiums.Risk), labels, risk => risk);
        if (terms.Segments is { } segments)
        {
            Labels(nameof(RiskPremiums.Segment), segments.Labels, risk => segments.Numbers[risk]);
        }
        Numbers(nameof(RiskPremiums.Current), risk => _current[risk]);
        Numbers(nameof(RiskPremiums.Proposed), Premium);
        Numbers(nameof(RiskPremiums.Actual), risk => terms.Actual(risk) ?? double.NaN);
        try
        {
            var impact = RateImpact.Compare(
                new()
                {
                    Risks = premiums,
                    MaxIncrease = input.MaxIncrease,
                    MaxDecrease = input.MaxDecrease,
                    TargetChange = input.TargetChange,
                    RoundTo = roundTo,
                    HasUniqueLabels = true,
                },
                cancellation);
            (_compared, _impacts) = (compared, impact.Risks);
            return impact;
        }
        catch (InvalidInputException invalid)
        {
            throw invalid.With(error => error with { Path = RowPath.Renumbered(error.Path, compared) });
        }
    }

    public IEnumerator<RatedRisk> GetEnumerator() => Enumerable.Range(0, Count).Select(risk => this[risk]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Problem Brief(Problem problem) => _brief.TryGetValue(problem.Code, out var brief) ? brief : _brief[problem.Code] = problem with
    {
        Detail = $"It was refused. Only the first {MostProblems} refusals say why; mend those, and send the risks again.",
        Errors = null,
        Faults = null,
    };

    private double Premium(int risk) => BilledPremium.Rounded(_figures[risk] * terms.Volume(risk), roundTo);

    private IEnumerable<int> Where(Func<int, bool> holds) => Enumerable.Range(0, Count).Where(holds);
}
