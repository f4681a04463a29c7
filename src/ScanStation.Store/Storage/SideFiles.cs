using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using ScanStation.Store.Records;

namespace ScanStation.Store.Storage;

/// <summary>Migrates the documents that formats 1 and 2 kept as files beside the database.</summary>
internal static class SideFiles
{
    /// <summary>Copies them into a database, and returns their paths. It may run again.</summary>
    public static List<string> Import(string stationFolder, SqliteConnection db)
    {
        var files = Find(stationFolder).Where(file => File.Exists(file.Path)).ToList();
        foreach (var (kind, key, path) in files)
        {
            var json = kind == DocumentKind.DraftBlank
                ? StoredJson.Write(File.ReadAllBytes(path))
                : StoredJson.Write(JsonFile.Read<JsonNode>(path));
            db.Execute(
                "INSERT OR IGNORE INTO Documents (Kind, Key, Json) VALUES ($1, $2, $3)",
                StoredName<DocumentKind>.Of(kind), key, json);
        }

        return files.ConvertAll(file => file.Path);
    }

    private static IEnumerable<(DocumentKind Kind, string Key, string Path)> Find(string root)
    {
        string[] In(string folder, string pattern) => Directory.Exists(Path.Combine(root, folder))
            ? Directory.GetFiles(Path.Combine(root, folder), pattern, SearchOption.AllDirectories)
            : [];
        static string Stem(string path, string prefix = "") => Path.GetFileNameWithoutExtension(path)[prefix.Length..];
        static string Parent(string path) => Path.GetFileName(Path.GetDirectoryName(path)!);
        return
        [
            (DocumentKind.Wording, "", Path.Combine(root, "wording.json")),
            (DocumentKind.Targets, "", Path.Combine(root, "targets.json")),
            .. In("designs", "wording.json").Select(path => (DocumentKind.Wording, Parent(path), path)),
            .. In("spot-checks", "*.json").Select(path => (DocumentKind.SpotCheck, Stem(path), path)),
            .. In("releases", "release-*.json").Select(path => (DocumentKind.Release, Stem(path, "release-"), path)),
            .. In("imports/drafts", "draft.json").Select(path => (DocumentKind.Draft, Parent(path), path)),
            .. In("imports/drafts", "page*.png")
                .Select(path => (DocumentKind.DraftBlank, $"{Parent(path)}/{Stem(path, "page")}", path)),
        ];
    }
}
