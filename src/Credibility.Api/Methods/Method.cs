using Credibility.Formats;
using Credibility.Formats.Inputs;
using Credibility.Formats.Json;
using Credibility.Formats.Writing;
using Credibility.Validation;

namespace Credibility.Api.Methods;

/// <summary>
/// One declaration of a method, which gives it its route, its batch name, its file input, its exhibit and its OpenAPI entry.
/// </summary>
internal abstract class Method(Family family, string route, string title)
{
    public string Route { get; } = route;

    public string Title { get; } = title;

    public Family Family { get; } = family;

    /// <summary>When to use it.</summary>
    public required string Use { get; init; }

    /// <summary>What an actuary would ask of it, by which the workbench offers it.</summary>
    public required string Question { get; init; }

    /// <summary>How its figures follow from each other, in a line for its exhibit.</summary>
    public required string Formula { get; init; }

    /// <summary>The JSON paths of the figures at the top of its exhibit.</summary>
    public IReadOnlyList<string> Headlines { get; init; } = [];

    /// <summary>The result's column whose rows its lead repeats, so that those stay live in a workbook.</summary>
    public string? LeadColumn { get; init; }

    /// <summary>The figures that a whole book can be priced by, with the default first.</summary>
    public IReadOnlyList<Price> PricedBy { get; init; } = [];

    /// <summary>The field with the date from which its price applies, which a rate book's edition should not be later than.</summary>
    public string? RatingDate { get; init; }

    /// <summary>What it files as a rate book, if it is a fit.</summary>
    public Filing? Filing { get; init; }

    /// <summary>The component that draws its chart or worksheet.</summary>
    public Type? Illustration { get; init; }

    /// <summary>The fields of its input and result that the illustration shows whole, so that the exhibit need not repeat them.</summary>
    public IReadOnlyList<string> Illustrated { get; init; } = [];

    /// <summary>A copy of an input, with other rows in one of its tables.</summary>
    public Func<object, Field, object, object> WithRows { get; init; } = (input, table, rows) =>
    {
        var copy = Records.Copy(input);
        table.Property.SetValue(copy, rows);
        return copy;
    };

    public abstract Type InputType { get; }

    public abstract Type ResultType { get; }

    public IReadOnlyList<Field> Fields => Field.Of(InputType);

    public IReadOnlyList<Field> Tables => field ??= [.. Fields.Where(candidate => candidate.IsTable)];

    /// <summary>The tables that a file goes to when it comes without a name.</summary>
    public IReadOnlyList<Field> MainTables => field ??= [.. Tables.Where(table => !table.IsAside)];

    /// <summary>Whether every request has a table, and so may be large.</summary>
    public bool NeedsTables => Tables.Any(table => table.IsRequired);

    /// <summary>The route as one word, which names its example and its exhibit.</summary>
    public string Slug => Route.Replace('/', '-');

    public byte[] Example => Resources.Read($"{Slug}.json");

    /// <summary>Its arena is never disposed, since the input's columns are in it.</summary>
    public Answer ExampleAnswer => field ??= Read(Example, new(new(), new(), default)).Answer(default);

    /// <summary>Whether its result can be filed as a rate book.</summary>
    public bool CanFile => Filing is not null;

    public abstract IReadOnlyList<LiveCell> LiveCells { get; }

    /// <summary>The list fields whose items it names.</summary>
    public abstract IEnumerable<string> NamedLists { get; }

    /// <summary>Reads JSON that is known to be valid UTF-8.</summary>
    public Call Read(ArraySegment<byte> json, ReadContext context, Edition? edition = null) =>
        Read(new Payload(json, []), context, edition);

    public abstract Call Read(Payload payload, ReadContext context, Edition? edition);

    /// <summary>An input to put together, from what a rate book gives and from any earlier draft by it.</summary>
    public abstract Draft Begin(ReadContext context, FiledPart filed, FiledPart? begun = null);

    /// <summary>Reads and checks the part of a request that a rate book gives.</summary>
    public abstract FiledPart ReadPart(ArraySegment<byte> json, ReadContext context);

    /// <summary>The answer, where it lies in the result's lists. It comes before the <see cref="Headlines"/>.</summary>
    public abstract IEnumerable<Headline> LeadOf(object input, Result result);

    /// <summary>What its answer assumed, beyond what its fields declare.</summary>
    public abstract IEnumerable<string> AssumedOf(object input, Result result);

    /// <summary>The sheets that it lays out itself, which follow the result's first.</summary>
    public abstract IEnumerable<SheetContent> SheetsOf(object input, Result result);

    /// <summary>The formulas of its workbook's live cells, by their JSON paths.</summary>
    public abstract Dictionary<string, string> FormulasOf(object input, Result result);

    public abstract Result Calculate(object input, CancellationToken cancellation);

    /// <summary>The rows of the result's main table.</summary>
    public abstract IEnumerable<object> MainTable(object input, Result result);

    /// <summary>The names of the items of a list field, such as the components for a list of estimates.</summary>
    public abstract IReadOnlyList<string>? NamesOf(object input, Field field);
}

internal sealed class Method<TInput, TResult>(
    Family family, string route, string title, Func<TInput, CancellationToken, TResult> calculate)
    : Method(family, route, title)
    where TInput : class
    where TResult : Result
{
    public Method(Family family, string route, string title, Func<TInput, TResult> calculate)
        : this(family, route, title, (input, _) => calculate(input))
    {
    }

    public Func<TInput, TResult, IEnumerable<object>> Table { get; init; } = (_, result) => new[] { result };

    public IReadOnlyList<ItemNames<TInput>> Names { get; init; } = [];

    public Func<TInput, TResult, IEnumerable<Headline>> Lead { get; init; } = (_, _) => [];

    public Func<TInput, TResult, IEnumerable<string>> Assumed { get; init; } = (_, _) => [];

    public IReadOnlyList<LiveCell<TInput, TResult>> Formulas { get; init; } = [];

    public Func<TInput, TResult, IEnumerable<SheetContent>> Sheets { get; init; } = (_, _) => [];

    public override IReadOnlyList<LiveCell> LiveCells => Formulas;

    public override IEnumerable<string> NamedLists => Names.SelectMany(names => names.Fields);

    public override Type InputType => typeof(TInput);

    public override Type ResultType => typeof(TResult);

    public override Call Read(Payload payload, ReadContext context, Edition? edition)
    {
        var (input, tables, warnings) = InputReader.Read<TInput>(
            edition is null ? payload : payload with { Filed = edition.Request }, NamesOf, context);
        return new(this, input, tables, edition?.WarningsFor(input) is [_, ..] own ? [.. own, .. warnings] : warnings, edition);
    }

    public override Draft Begin(ReadContext context, FiledPart filed, FiledPart? begun = null) => new Draft<TInput>(context, filed, begun);

    public override FiledPart ReadPart(ArraySegment<byte> json, ReadContext context)
    {
        var draft = new Draft<TInput>(context);
        draft.AddJson(json);
        return draft.ToPart().Checked(InputValidator<TInput>.Declared);
    }

    public override Dictionary<string, string> FormulasOf(object input, Result result) => Formulas
        .Where(cell => cell.When?.Invoke((TInput)input, (TResult)result) != false)
        .DistinctBy(cell => cell.Path).ToDictionary(cell => cell.Path, cell => cell.Formula);

    public override IEnumerable<Headline> LeadOf(object input, Result result) =>
        Lead((TInput)input, (TResult)result)
            .Select((headline, i) => LeadColumn is null ? headline : headline with { Formula = $"INDEX({{{LeadColumn}*}},{i + 1})" })
            .Where(headline => headline.Value is not null).Take(Headline.Most);

    public override IEnumerable<string> AssumedOf(object input, Result result) => Assumed((TInput)input, (TResult)result);

    public override IEnumerable<SheetContent> SheetsOf(object input, Result result) => Sheets((TInput)input, (TResult)result);

    public override Result Calculate(object input, CancellationToken cancellation) => calculate((TInput)input, cancellation);

    public override IEnumerable<object> MainTable(object input, Result result) => Table((TInput)input, (TResult)result);

    public override IReadOnlyList<string>? NamesOf(object input, Field field) =>
        Names.FirstOrDefault(names => names.Fields.Contains(field.Name))?.Of((TInput)input)?.ToArray();
}
