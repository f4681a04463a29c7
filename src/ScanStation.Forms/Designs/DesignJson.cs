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

    private static DesignReader Reader { get; } = new(new JsonSerializerOptions(Options));

    public static string Write(Design design) => JsonSerializer.Serialize(design, Options);

    /// <exception cref="JsonException">It is not a design.</exception>
    public static Design Read(string json) =>
        JsonSerializer.Deserialize(json, Reader.Design) ?? throw new JsonException("It holds no design.");
}

/// <summary>Is made when the program is built, which spares every batch a tenth of a second.</summary>
[JsonSerializable(typeof(Design), GenerationMode = JsonSourceGenerationMode.Metadata)]
internal sealed partial class DesignReader : JsonSerializerContext;
