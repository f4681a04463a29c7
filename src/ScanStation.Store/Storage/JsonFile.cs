using System.Text.Json;
using ScanStation.Store.Records;

namespace ScanStation.Store.Storage;

/// <summary>The small records that a station keeps as files beside its database.</summary>
internal static class JsonFile
{
    private static readonly JsonSerializerOptions Options =
        new(StoredJson.Options) { WriteIndented = true, NewLine = "\n" };

    /// <summary>Null where there is no such file.</summary>
    public static T? Read<T>(string path)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(File.ReadAllBytes(path), Options) ?? throw new JsonException();
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
        catch (JsonException error)
        {
            throw new StationException(Say.RecordDamaged(path), error);
        }
    }

    /// <summary>The records in a folder, in the order of their names.</summary>
    public static List<T> ReadAll<T>(string folder, string pattern = "*.json")
        where T : class
    {
        var paths = Directory.Exists(folder) ? Directory.GetFiles(folder, pattern) : [];
        return [.. paths.Order(StringComparer.Ordinal).Select(Read<T>).OfType<T>()];
    }

    public static void Write<T>(string path, T record) =>
        DurableFile.Write(path, file => JsonSerializer.Serialize(file, record, Options));
}
