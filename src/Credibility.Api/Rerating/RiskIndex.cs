using Credibility.Columns;
using Credibility.Formats;
using Credibility.Observations;

namespace Credibility.Api.Rerating;

/// <summary>The risks of a book, and the rows that each has in the route's tables.</summary>
internal sealed class RiskIndex
{
    private readonly Numbering _labels;
    private readonly List<(int[] Starts, int[] Rows)> _tables = [];

    public RiskIndex(Portfolio portfolio)
    {
        // Labels are looked up only to join other tables to the risks.
        var count = portfolio.Risks?.Count ?? 0;
        _labels = new(searches: portfolio.RouteTables.Any(), capacity: count);
        var column = portfolio.Risks?.Labels;
        if (column is not null && Repeats.In(column, portfolio.Context.Cancellation) is [var repeat, ..])
        {
            throw Fault(portfolio.Risks!, repeat,
                $"repeats '{Quote.Short(column[repeat])}'; list each one once, with its periods or claims apart");
        }

        for (var row = 0; row < count; row++)
        {
            _labels.Add(column?[row] ?? $"No. {row + 1}");
        }

        var owners = portfolio.RouteTables.Select(table => Owners(table, mayAdd: portfolio.Risks is null)).ToList();
        owners.ForEach(Sort);
        Warnings.Note(owners.Count > 0 ? LookAlikes.Among(_labels) : null);
        if (_labels.Count == 0)
        {
            throw InvalidInputException.At(
                portfolio.Tables[0].Table.Name, $"{portfolio.Tables[0].Table.Name} is empty; send at least one risk");
        }
    }

    public Numbering Labels => _labels;

    public List<Warning> Warnings { get; } = [];

    /// <summary>A risk's rows in one of the route's tables, which are counted in the book's order.</summary>
    public ReadOnlySpan<int> Rows(int table, int risk) =>
        _tables[table].Rows.AsSpan(_tables[table].Starts[risk].._tables[table].Starts[risk + 1]);

    private static InvalidInputException Fault(RiskRows table, int row, MarkedText complaint) =>
        InvalidInputException.At($"{table.Table.Name}[{row}].{PortfolioSchema.Label.Name}", $"`{PortfolioSchema.Label.Name}` {complaint}");

    // Each row's risk, or None if that is not listed. A risk spelled in two ways would be rated without some of its rows.
    private int[] Owners(RiskRows table, bool mayAdd)
    {
        var suggest = LookAlikes.Suggester([.. _labels]);
        var column = table.Labels;
        var owners = new int[column?.Count ?? 0];
        HashSet<string> unlisted = [];
        for (var row = 0; row < owners.Length; row++)
        {
            var label = column![row]!;
            if (_labels.TryFind(label, out owners[row]))
            {
                continue;
            }

            if (!unlisted.Contains(label) && suggest(label) is { } question)
            {
                throw Fault(table, row, $"'{Quote.Short(label)}' is spelled otherwise in another table; {question}");
            }

            owners[row] = mayAdd ? _labels.Add(label) : LabelColumn.None;
            if (!mayAdd)
            {
                unlisted.Add(label);
            }
        }

        Warnings.Note(unlisted.Count == 0 ? null : new(
            Code.RisksNotListed,
            $"In {table.Table.Name}, {owners.AsSpan().Count(LabelColumn.None)} of {owners.Length} rows went unused, since their risks are "
                + $"not in {PortfolioSchema.Declared.Name}: {Wording.FirstFew(unlisted.Select(label => $"'{Quote.Short(label)}'"))}."));
        return owners;
    }

    // A counting sort, which keeps each risk's rows in their order.
    private void Sort(int[] owners)
    {
        var starts = new int[_labels.Count + 1];
        foreach (var owner in owners.Where(owner => owner != LabelColumn.None))
        {
            starts[owner + 1]++;
        }

        for (var risk = 0; risk < _labels.Count; risk++)
        {
            starts[risk + 1] += starts[risk];
        }

        var (rows, next) = (new int[starts[^1]], starts[..^1]);
        foreach (var (row, owner) in owners.Index().Where(row => row.Item != LabelColumn.None))
        {
            rows[next[owner]++] = row;
        }

        _tables.Add((starts, rows));
    }
}
