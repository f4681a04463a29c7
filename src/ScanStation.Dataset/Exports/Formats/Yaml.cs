using System.Text.Encodings.Web;
using System.Text.Json;

namespace ScanStation.Dataset.Exports.Formats;

internal static class Yaml
{
    private static readonly JsonSerializerOptions Json =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>YAML takes JSON's strings, but for a character that is escaped as two halves.</summary>
    public static string Quoted(string text) => '"' + string.Concat(text.EnumerateRunes().Select(
        rune => rune.IsBmp ? JsonSerializer.Serialize($"{rune}", Json)[1..^1] : $"{rune}")) + '"';
}
