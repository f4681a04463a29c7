using System.Text.Json;
using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Exports.Filing;

/// <summary>
/// Each writer's share of the lists, symbols and texts, kept so that they can be joined without the database.
/// </summary>
internal sealed class WriterRows(ExportFolder folder, int listCount, RowMemory memory)
{
    private const string Rows = $"{ExportFolder.Private}/rows";

    public static List<ItemRow> ItemsOf(ExportFolder folder, string name) =>
        JsonSerializer.Deserialize<List<ItemRow>>(
            File.ReadAllBytes(folder.PathOf(ItemsPath(name))), PublicJson.Options)!;

    public void Keep(string name, IReadOnlyList<ExportEntry> entries, List<ItemRow> items)
    {
        memory.Forget(name);
        folder.Keep(new ExportFile(ItemsPath(name), JsonSerializer.SerializeToUtf8Bytes(items, PublicJson.Options)));
        var texts = entries.Select(entry => entry.Item.Copied);
        folder.Keep(ExportFile.OfLines(TextsPath(name), texts.Distinct().Order(StringComparer.Ordinal)));
        for (var list = 0; list < listCount; list++)
        {
            folder.Keep(ExportFile.OfLines(RowsPath(name, list), entries.Select(entry => entry.Rows[list])));
        }

        folder.Keep(ExportFile.OfLines(SymbolsPath(name), entries.SelectMany(entry => entry.Symbols).Distinct()));
    }

    public bool Has(string name, IndexedWriter indexed) =>
        memory.Recall(name, indexed) is not null || PathsOf(name).All(path => File.Exists(folder.PathOf(path)));

    public byte[] Read(string name, int list) => File.ReadAllBytes(folder.PathOf(RowsPath(name, list)));

    public Vocabulary VocabularyOf(string name, IndexedWriter indexed) => memory.Recall(name, indexed)
        ?? memory.Remember(name, indexed, folder.Lines(SymbolsPath(name)), folder.Lines(TextsPath(name)));

    public void Drop(string name)
    {
        memory.Forget(name);
        foreach (var path in PathsOf(name))
        {
            folder.Delete(path);
        }
    }

    private static string RowsPath(string name, int list) => $"{Rows}/{name}.{list}";

    private static string ItemsPath(string name) => $"{Rows}/{name}.items";

    private static string SymbolsPath(string name) => $"{Rows}/{name}.symbols";

    private static string TextsPath(string name) => $"{Rows}/{name}.texts";

    private IEnumerable<string> PathsOf(string name) =>
        [
            .. Enumerable.Range(0, listCount).Select(list => RowsPath(name, list)),
            SymbolsPath(name), TextsPath(name), ItemsPath(name),
        ];
}
