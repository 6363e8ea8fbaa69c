using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Credibility.Api.Catalog;
using Credibility.Api.Methods;
using Credibility.Api.RateBooks;
using Credibility.Formats;
using Credibility.Formats.Json;

namespace Credibility.Api.Batch;

/// <summary>The envelope of one line: {id?, route, request, rateBook?, asOf?, edition?}.</summary>
internal struct BatchLine
{
    private static readonly string[] Names = ["id", "route", "request", .. RateBookChoice.Options];
    private static readonly byte[][] Utf8Names = Array.ConvertAll(Names, Encoding.UTF8.GetBytes);

    private string? _route;

    // In the order of the names.
    private enum Part
    {
        Id,
        Route,
        Request,
        RateBook,
        AsOf,
        Edition,
    }

    /// <summary>The id's JSON, echoed as it came. It is set even if the rest of the line is bad.</summary>
    public ArraySegment<byte> Id { get; private set; }

    public ArraySegment<byte> Request { get; private set; }

    public RateBookChoice Book { get; private set; }

    public readonly Method Method => AllMethods.Find(_route!);

    public void Read(ArraySegment<byte> line, JsonReading reading)
    {
        if (!Utf8.IsValid(line))
        {
            throw RefusalException.Malformed($"The line is not valid UTF-8 text. Save the batch as UTF-8.");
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
                reading.Refuse(ref json, $"must be an object with route and request");
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw JsonFault.Of(line);
        }

        reading.ThrowIfAny();
    }

    private static Part? PartOf(ref Utf8JsonReader json)
    {
        for (var part = 0; part < Utf8Names.Length; part++)
        {
            if (json.ValueSpan.SequenceEqual(Utf8Names[part]))
            {
                return (Part)part;
            }
        }

        return PartInAnyCase(json.GetString()!);
    }

    private static Part? PartInAnyCase(string name)
    {
        var place = Array.FindIndex(Names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        return place < 0 ? null : (Part)place;
    }

    private static string? Complaint(Part part, JsonTokenType token) => (part, token) switch
    {
        (Part.Id, not (JsonTokenType.String or JsonTokenType.Number or JsonTokenType.Null)) => "must be text or a number",
        (Part.Route, not JsonTokenType.String) => "must be text, such as buhlmann/estimate",
        (Part.RateBook or Part.AsOf or Part.Edition, not (JsonTokenType.String or JsonTokenType.Null)) => "must be text",
        _ => null,
    };

    private void ReadFields(ArraySegment<byte> line, ref Utf8JsonReader json, JsonReading reading)
    {
        Span<bool> isGiven = stackalloc bool[Names.Length];
        while (!reading.IsStopped && json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var part = PartOf(ref json);
            var name = part is { } known && json.ValueSpan.SequenceEqual(Utf8Names[(int)known]) ? Names[(int)known] : json.GetString()!;
            json.Read();
            var complaint = part is not { } found ? $"is not a field of a batch line; {Quote.Suggest(name, Names)}"
                : isGiven[(int)found] ? "is given twice; send it once"
                : Complaint(found, json.TokenType);
            if (part is not null)
            {
                isGiven[(int)part] = true;
            }

            if (complaint is null)
            {
                Take(part!.Value, line, ref json);
            }
            else
            {
                json.Skip();
                reading.Fail($"{complaint}", "." + Quote.Short(name));
            }
        }

        foreach (var required in (ReadOnlySpan<Part>)[Part.Route, Part.Request])
        {
            if (!isGiven[(int)required])
            {
                reading.Fail($"is missing; send it", "." + Names[(int)required]);
            }
        }

        // Refuses anything after the object.
        json.Read();
    }

    private void Take(Part part, ArraySegment<byte> line, ref Utf8JsonReader json)
    {
        var start = (int)json.TokenStartIndex;
        json.Skip();
        switch (part)
        {
            case Part.Id:
                Id = line[start..(int)json.BytesConsumed];
                break;
            case Part.Request:
                Request = line[start..(int)json.BytesConsumed];
                break;
            case Part.Route:
                _route = json.GetString();
                break;
            case Part.RateBook:
                Book = Book with { Name = json.GetString() };
                break;
            case Part.AsOf:
                Book = Book with { AsOf = json.GetString() };
                break;
            default:
                Book = Book with { Required = json.GetString() };
                break;
        }
    }
}
