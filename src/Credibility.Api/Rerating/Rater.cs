using Credibility.Api.Methods;
using Credibility.Api.Problems;
using Credibility.Formats;
using Credibility.Formats.Json;

namespace Credibility.Api.Rerating;

/// <summary>A risk's figure and warnings, or the problem that its call had.</summary>
internal readonly record struct Rating(double Figure, IReadOnlyList<Warning> Warnings, Problem? Problem = null);

/// <summary>Gives each risk the input that a single call would send, and rates it by one edition.</summary>
internal sealed class Rater
{
    private readonly Portfolio _portfolio;
    private readonly RiskIndex _riskIndex;
    private readonly PricedFigure _figure;
    private readonly Edition _edition;
    private readonly FiledPart _common;
    private readonly RowSource? _ownRows;
    private readonly (RiskRows Rows, RowSource Source)[] _tables;

    public Rater(Portfolio portfolio, RiskIndex riskIndex, Edition edition, PricedFigure figure)
    {
        // Its cautions are given once for the whole book.
        (_portfolio, _riskIndex, _figure, _edition) = (
            portfolio, riskIndex, figure, new(edition.Stamp, edition.Method, edition.Request, []));
        var common = edition.Method.Begin(portfolio.Context, edition.Request);
        common.AddJson(JsonMember.Join(portfolio.Common));
        _common = common.ToPart();

        var periods = portfolio.Periods;
        _ownRows = portfolio.Risks?.Source(portfolio.Schema, portfolio.Schema.FactorsOf(edition), periods);
        _tables = [.. portfolio.RouteTables.Select(rows => (rows, rows.Source(portfolio.Schema, [], periods)))];
    }

    /// <summary>The context's memory is given back after each risk.</summary>
    public Rating Rate(int risk, ReadContext context)
    {
        using var memory = context.Memory;
        try
        {
            var result = CallFor(risk, context).Answer(context.Cancellation).Result;
            return new(_figure.Of(result), result.Warnings);
        }
        catch (InvalidInputException invalid)
        {
            return new(0, [], Problem.For(invalid.With(error => Locate(error, risk))));
        }
        catch (NoAnswerException none)
        {
            return new(0, [], Problem.For(new NoAnswerException(none.Kind, none.Text)));
        }
    }

    private Call CallFor(int risk, ReadContext context)
    {
        var draft = _edition.Method.Begin(context, _edition.Request, _common);
        var givesFields = _ownRows is not null && draft.AddRow(_ownRows, risk);
        for (var table = 0; table < _tables.Length; table++)
        {
            // A table without a row for the risk is empty, unless the risk's own row may stand in for it.
            var rows = _riskIndex.Rows(table, risk);
            var declared = _edition.Method.Fields[_tables[table].Rows.Table.Index];
            if (!rows.IsEmpty || !givesFields || declared.IsRequired)
            {
                draft.AddTable(declared, _tables[table].Source, rows);
            }
        }

        var input = draft.Finish();
        return new(_edition.Method, input, [], _edition.WarningsFor(input) is [_, ..] own ? [.. own, .. draft.Warnings]
            : draft.Warnings, _edition);
    }

    // A fault that is in none of the route's tables is in the risk's own row.
    private InputError Locate(InputError error, int risk)
    {
        var table = Array.FindIndex(_tables, each => each.Rows.Table.Name == FieldPaths.Root(error.Path));
        return table >= 0 && !_riskIndex.Rows(table, risk).IsEmpty
            ? _tables[table].Rows.Locate(error with { Path = RowPath.Renumbered(error.Path, _riskIndex.Rows(table, risk).ToArray()) })
            : _portfolio.Risks?.Locate(error with { Path = $"{_portfolio.Schema.Risks.Name}[{risk}].{error.Path}" }) ?? error;
    }
}
