using System.Text.Json;
using Credibility.Validation;

namespace Credibility.Formats.Json;

/// <summary>One reading of some JSON, and its faults.</summary>
internal sealed class JsonReading(ReadContext context) : Faults
{
    public ReadContext Context { get; } = context;

    public MixedDefaults Defaults => field ??= new();

    public LabelPool Labels => field ??= new();

    /// <summary>The text that the current reader was made on.</summary>
    public ArraySegment<byte> Json { get; set; }

    /// <summary>Records that the current value is of the wrong kind, and skips it.</summary>
    public bool Refuse(ref Utf8JsonReader json, MarkedText requirement)
    {
        var found = json.TokenType switch
        {
            JsonTokenType.StartArray => "a list",
            JsonTokenType.StartObject => "an object",
            JsonTokenType.String or JsonTokenType.Number => $"'{Quote.Short(json.Text()!)}'",
            var literal => literal.ToString().ToLowerInvariant(),
        };
        json.Skip();
        return Fail($"{requirement}, not {found}");
    }
}
