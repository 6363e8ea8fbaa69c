using Credibility.Formats;
using Credibility.Formats.Inputs;
using Credibility.Formats.Json;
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

    /// <summary>What an actuary would ask of it, by which the workbench offers a method with a table.</summary>
    public string? Question { get; init; }

    /// <summary>How its figures follow from each other, in a line for its exhibit.</summary>
    public required string Formula { get; init; }

    /// <summary>The JSON paths of the figures at the top of its exhibit.</summary>
    public IReadOnlyList<string> Headlines { get; init; } = [];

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
    public abstract bool CanFile { get; }

    /// <summary>Reads JSON that is known to be valid UTF-8.</summary>
    public Call Read(ArraySegment<byte> json, ReadContext context, Edition? edition = null) =>
        Read(new Payload(json, []), context, edition);

    public abstract Call Read(Payload payload, ReadContext context, Edition? edition);

    /// <summary>Reads and checks the part of a request that a rate book gives.</summary>
    public abstract FiledPart ReadPart(ArraySegment<byte> json, ReadContext context);

    /// <summary>The answer, where it lies in the result's lists. It comes before the <see cref="Headlines"/>.</summary>
    public abstract IEnumerable<Headline> LeadOf(object input, Result result);

    public abstract Filing FilingOf(object input, Result result);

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

    public Func<TInput, string, IEnumerable<string>?> Names { get; init; } = (_, _) => null;

    public Func<TInput, TResult, IEnumerable<Headline>> Lead { get; init; } = (_, _) => [];

    public Func<TInput, TResult, Filing>? Filing { get; init; }

    public Func<TInput, TResult, Dictionary<string, string>> Formulas { get; init; } = (_, _) => [];

    public override bool CanFile => Filing is not null;

    public override Type InputType => typeof(TInput);

    public override Type ResultType => typeof(TResult);

    public override Call Read(Payload payload, ReadContext context, Edition? edition)
    {
        var (input, tables, warnings) = InputReader.Read<TInput>(
            edition is null ? payload : payload with { Filed = edition.Request }, NamesOf, context);
        return new(this, input, tables, edition is { Warnings: [_, ..] cautions } ? [.. cautions, .. warnings] : warnings, edition);
    }

    public override FiledPart ReadPart(ArraySegment<byte> json, ReadContext context)
    {
        var draft = new Draft<TInput>(context);
        draft.AddJson(json);
        return draft.ToPart().Checked(InputValidator<TInput>.Declared);
    }

    public override Dictionary<string, string> FormulasOf(object input, Result result) => Formulas((TInput)input, (TResult)result);

    public override IEnumerable<Headline> LeadOf(object input, Result result) =>
        Lead((TInput)input, (TResult)result).Where(headline => headline.Value is not null).Take(Headline.Most);

    public override Filing FilingOf(object input, Result result) => Filing!((TInput)input, (TResult)result);

    public override Result Calculate(object input, CancellationToken cancellation) => calculate((TInput)input, cancellation);

    public override IEnumerable<object> MainTable(object input, Result result) => Table((TInput)input, (TResult)result);

    public override IReadOnlyList<string>? NamesOf(object input, Field field) => Names((TInput)input, field.Name)?.ToArray();
}
