using System.Text.Json;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace ScanStation.Store.Records;

/// <summary>The JSON of the columns that hold a list or a record. Messages are stored by their keys.</summary>
internal static class StoredJson
{
    public static JsonSerializerOptions Options { get; } = new(PublicJson.Options)
    {
        Converters = { new MessageAsKey() },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;
}

internal sealed class AsJson<T>()
    : ValueConverter<T, string>(value => StoredJson.Write(value), json => StoredJson.Read<T>(json));

internal sealed class ByItems<T>()
    : ValueComparer<IReadOnlyList<T>>((one, other) => one!.SequenceEqual(other!), list => list.Count);
