using System.Text.Json;
using System.Text.Unicode;
using Credibility.Api.Catalog;
using Credibility.Api.Methods;
using Credibility.Api.RateBooks;
using Credibility.Formats;
using Credibility.Formats.Json;

namespace Credibility.Api.Batch;

/// <summary>The envelope of one line: {id?, route, request, rateBook?, asOf?}.</summary>
internal struct BatchLine
{
    private static readonly string[] Fields = ["id", "route", "request", Shelf.BookOption, Shelf.DateOption];

    private string? _route;

    /// <summary>The id's JSON, echoed as it came. It is set even if the rest of the line is bad.</summary>
    public ArraySegment<byte> Id { get; private set; }

    public ArraySegment<byte> Request { get; private set; }

    public string? RateBook { get; private set; }

    public string? AsOf { get; private set; }

    public readonly Method Method => AllMethods.Find(_route!);

    public void Read(ArraySegment<byte> line, JsonReading reading)
    {
        if (!Utf8.IsValid(line))
        {
            throw RefusalException.Malformed("The line is not valid UTF-8 text. Save the batch as UTF-8.");
        }

        var json = new Utf8JsonReader(line);
        try
        {
            json.Read();
            if (json.TokenType == JsonTokenType.StartObject)
            {
                ReadFields(line, ref json, reading);
            }
            else
            {
                reading.Refuse(ref json, "must be an object with route and request");
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw JsonFault.Of(line);
        }

        reading.ThrowIfAny();
    }

    private static int PlaceInAnyCase(string name) =>
        Array.FindIndex(Fields, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));

    private void ReadFields(ArraySegment<byte> line, ref Utf8JsonReader json, JsonReading reading)
    {
        var given = 0;
        while (!reading.IsStopped && json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var name = json.ValueTextEquals("id"u8) ? Fields[0]
                : json.ValueTextEquals("route"u8) ? Fields[1]
                : json.ValueTextEquals("request"u8) ? Fields[2]
                : json.ValueTextEquals("rateBook"u8) ? Fields[3]
                : json.ValueTextEquals("asOf"u8) ? Fields[4]
                : json.GetString()!;
            var field = Array.IndexOf(Fields, name) is >= 0 and var exact ? exact : PlaceInAnyCase(name);
            json.Read();
            var (start, token, text) = ((int)json.TokenStartIndex, json.TokenType, field is 1 or > 2 ? json.Text() : null);
            json.Skip();
            var value = line[start..(int)json.BytesConsumed];
            var complaint = field switch
            {
                < 0 => $"is not a field of a batch line; {Quote.Suggest(name, Fields)}",
                _ when (given & (1 << field)) != 0 => "is given twice; send it once",
                0 when token is not (JsonTokenType.String or JsonTokenType.Number or JsonTokenType.Null) => "must be text or a number",
                1 when token != JsonTokenType.String => "must be text, such as buhlmann/estimate",
                > 2 when token is not (JsonTokenType.String or JsonTokenType.Null) => "must be text",
                _ => null,
            };
            given |= field < 0 ? 0 : 1 << field;
            if (complaint is not null)
            {
                reading.Fail(complaint, "." + Quote.Short(name));
                continue;
            }

            (Id, _route, Request) = (field == 0 ? value : Id, field == 1 ? text : _route, field == 2 ? value : Request);
            (RateBook, AsOf) = (field == 3 ? text : RateBook, field == 4 ? text : AsOf);
        }

        for (var field = 1; field <= 2; field++)
        {
            if ((given & (1 << field)) == 0)
            {
                reading.Fail("is missing; send it", "." + Fields[field]);
            }
        }

        // Refuses anything after the object.
        json.Read();
    }
}
