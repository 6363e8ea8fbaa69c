using Credibility.Api.Catalog;
using Credibility.Api.Methods;
using Credibility.Api.RateBooks;
using Credibility.Api.Requests;
using Credibility.Formats;
using Credibility.Formats.Inputs;
using Credibility.Formats.Json;

namespace Credibility.Api.Rerating;

/// <summary>A request about a whole book, read as far as its editions, which decide what the rest of it may hold.</summary>
internal sealed class PortfolioRequest
{
    private static readonly Field[] OwnOptions = [.. Field.Of(typeof(RerateInput)).Where(field => !field.IsTable)];

    // The book may be one of the parts, so until they are read any route's tables may be among them.
    private static readonly Field[] AnyTables =
        [.. AllMethods.List.SelectMany(method => method.Tables).Prepend(PortfolioSchema.Declared).DistinctBy(table => table.Name)];

    /// <summary><c>otherOptions</c> are the query's options that the caller reads itself.</summary>
    public PortfolioRequest(HttpRequest request, ArraySegment<byte> body, string[] otherOptions, RateBookStore store, ReadContext context)
    {
        string[] taken = [.. otherOptions, .. RateBookChoice.Options];
        var sent = Parts(BodyType.Of(request.ContentType, tables: 1), body);
        static bool IsOwn(string name) => OwnOptions.Named(name) is not null;
        var members = (sent.Json is { } json ? JsonMember.AllOf(json) : []).ToLookup(member => IsOwn(member.Name));
        var query = request.Query.Except(taken).ToLookup(option => IsOwn(option.Key));

        var draft = new Draft<RerateInput>(context);
        draft.AddJson(JsonMember.Join(members[true]));
        draft.AddJson(new QueryOptions(new(null, []) { Query = [.. query[true]] }, OwnOptions).FieldsAsJson());
        Options = RerateValidator.Instance.Require(draft.Finish(), context.Memory);
        Edition = RateBookChoice.Of(request.Query).Find(store, method: null, sent) ?? throw InvalidInputException.At(
            RateBookChoice.NameOption,
            $"`{RateBookChoice.NameOption}` is missing; send it with `{RateBookChoice.DateOption}`, or an edition as the part {RequestParts.BookPart}");
        Current = FindCurrent(store);
        Schema = new(Edition, Current);
        Members = [.. members[false]];
        Payload = sent with { Json = null, Query = [.. query[false]], OtherOptions = [.. taken, .. OwnOptions.Select(own => own.Name)] };
    }

    public RerateInput Options { get; }

    public Edition Edition { get; }

    public Edition? Current { get; }

    public PortfolioSchema Schema { get; }

    /// <summary>The members of its JSON that are not options of its own: tables, and the route's fields for all risks.</summary>
    public IReadOnlyList<JsonMember> Members { get; }

    /// <summary>Its files and the rest of its query. Of a file's table only the name counts.</summary>
    public Payload Payload { get; }

    public Field TableNamed(string name) =>
        Schema.AllTables.Named(name) ?? throw Unwanted(name, Schema.AllTables.Select(table => table.Name));

    public InvalidInputException Unwanted(string name, IEnumerable<string> known) => InvalidInputException.At(
        Quote.Short(name),
        Schema.Method.Fields.Named(name) is { } filed && Edition.Request.Gives(filed)
            ? $"`{filed.Name}` is given by the rate book; leave it out"
            : (MarkedText)$"'{Quote.Short(name)}' is not taken with a book for {Schema.Method.Route}; {Quote.Suggest(name, known)}");

    // A file by itself is the table of risks.
    private static Payload Parts(BodyType type, ArraySegment<byte> body) =>
        body.Count == 0 ? new(null, []) : RequestParts.Of(type, body, AnyTables, lone: PortfolioSchema.Declared);

    private Edition? FindCurrent(RateBookStore store)
    {
        var (name, date) = (OwnOptions.Named(nameof(Options.CurrentBook))!.Name, OwnOptions.Named(nameof(Options.CurrentAsOf))!.Name);
        if (Options is { CurrentAsOf: null, CurrentBook: null, CurrentEdition: null })
        {
            return null;
        }

        var choice = new RateBookChoice(Options.CurrentBook ?? Edition.Stamp.Name, Options.CurrentAsOf?.ToString("O"),
            Options.CurrentEdition);
        var current = choice.Installed(store, name, date, OwnOptions.Named(nameof(Options.CurrentEdition))!.Name);
        return current.Method == Edition.Method ? current : throw InvalidInputException.At(
            name,
            $"the rate book '{current.Stamp.Name}' is for {current.Method.Route}, not {Edition.Method.Route}; rate the risks by it "
                + $"first, and send those premiums as their current ones");
    }
}
