using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Credibility.Formats.Writing;

/// <summary>Single values as JSON. Whatever is rare or needs escaping goes to the serializer.</summary>
internal static class JsonValues
{
    private const int LongestNumber = 32;

    private static readonly SearchValues<char> Unescaped =
        SearchValues.Create([.. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code).Except("\"\\")]);

    public static void WriteDouble(this OutputBuffer output, double value) =>
        output.Advance(ShortestDouble.Format(value, output.GetSpan(ShortestDouble.Room)));

    /// <summary>For whole numbers and decimals.</summary>
    public static void WriteNumber<T>(this OutputBuffer output, T value)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(output.GetSpan(LongestNumber), out var length, default, CultureInfo.InvariantCulture);
        output.Advance(length);
    }

    public static void WriteFlag(this OutputBuffer output, bool value) => output.Write(value ? "true"u8 : "false"u8);

    public static void WriteNull(this OutputBuffer output) => output.Write("null"u8);

    public static void WriteText(this OutputBuffer output, string text)
    {
        if (text.AsSpan().ContainsAnyExcept(Unescaped))
        {
            output.WriteAny(text);
            return;
        }

        var room = output.GetSpan(text.Length + 2);
        room[0] = room[text.Length + 1] = (byte)'"';
        Ascii.FromUtf16(text, room[1..], out _);
        output.Advance(text.Length + 2);
    }

    public static void WriteAny<T>(this OutputBuffer output, T value) =>
        output.Write(JsonSerializer.SerializeToUtf8Bytes(value, ResultJson.Options));

    /// <summary>Adds a field to the object that was written last.</summary>
    public static void AddField(this OutputBuffer output, ReadOnlySpan<byte> name, ReadOnlySpan<byte> json)
    {
        output.Retract(1);
        output.Write(",\""u8);
        output.Write(name);
        output.Write("\":"u8);
        output.Write(json);
        output.Write("}"u8);
    }
}
