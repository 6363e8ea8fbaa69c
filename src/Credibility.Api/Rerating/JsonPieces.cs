using System.Runtime.InteropServices;
using System.Text.Json;
using Credibility.Formats.Writing;

namespace Credibility.Api.Rerating;

/// <summary>The pieces of a JSON object whose members each have a comma after them until it is closed.</summary>
internal static class JsonPieces
{
    public static byte[] Name(string name) => [.. JsonSerializer.SerializeToUtf8Bytes(name), (byte)':'];

    public static void Member(this OutputBuffer json, ReadOnlySpan<byte> name, JsonElement value)
    {
        json.Write(name);
        json.Write(JsonMarshal.GetRawUtf8Value(value));
        json.Write(","u8);
    }

    public static void Copy(this OutputBuffer json, IEnumerable<JsonProperty> members)
    {
        foreach (var member in members)
        {
            json.Write("\""u8);
            json.Write(JsonMarshal.GetRawUtf8PropertyName(member));
            json.Member("\":"u8, member.Value);
        }
    }

    /// <summary>A whole object.</summary>
    public static byte[] Of(IEnumerable<JsonProperty> members)
    {
        using var json = new OutputBuffer(1 << 10);
        json.Write("{"u8);
        json.Copy(members);
        json.Close("}"u8);
        return json.Written.ToArray();
    }

    public static void Close(this OutputBuffer json, ReadOnlySpan<byte> bracket)
    {
        json.Retract(json.Written[^1] == ',' ? 1 : 0);
        json.Write(bracket);
    }

    /// <summary>A member that is an object, which is left out if it has no members of its own.</summary>
    public static RowWriter Nested(string name, RowWriter members)
    {
        byte[] opening = [.. Name(name), (byte)'{'];
        return (row, json) =>
        {
            json.Write(opening);
            members(row, json);
            if (json.Written[^1] == '{')
            {
                json.Retract(opening.Length);
                return;
            }

            json.Close("},"u8);
        };
    }
}
