using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ScanStation.Forms.Designs;

/// <summary>A design as the JSON that is stored, and that people edit.</summary>
internal static class DesignJson
{
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter<Part>(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static string Write(Design design) => JsonSerializer.Serialize(design, Options);

    /// <exception cref="JsonException">It is not a design.</exception>
    public static Design Read(string json) =>
        JsonSerializer.Deserialize<Design>(json, Options) ?? throw new JsonException("It holds no design.");
}
