using System.Text.Json;
using Credibility.Validation;

namespace Credibility.Formats.Json;

/// <summary>One reading of some JSON, and its faults.</summary>
internal sealed class JsonReading(ReadContext context) : Faults
{
    private MixedDefaults? _defaults;

    public ReadContext Context { get; } = context;

    public MixedDefaults Defaults => _defaults ??= new();

    public Warning[] Warnings => _defaults?.Warnings ?? [];

    public LabelPool Labels => field ??= new();

    /// <summary>The text that the current reader was made on.</summary>
    public ArraySegment<byte> Json { get; set; }

    public bool FailTwice(string path = "") => Fail($"is given twice; send it once", path);

    public MarkedText TooMany(Field list) => $"has more than {Context.Limits.Of(list.Cap)} items (Limits:{list.Cap}); send fewer";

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
