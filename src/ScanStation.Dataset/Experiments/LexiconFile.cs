using ScanStation.Recognition;
using ScanStation.Script.Tables;

namespace ScanStation.Dataset.Experiments;

/// <summary>Reads words or phrases, one to a line, or the text column of a labels or prompts file.</summary>
internal static class LexiconFile
{
    private const string Column = "text";

    public static List<string> Read(string path)
    {
        var content = TextFile.Read(path);
        var isTable = content.Contains(Column, StringComparison.OrdinalIgnoreCase)
            || path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);
        var entries = isTable
            ? Table.Read(path, Column).ConvertAll(row => row[Column])
            : [.. content.Split('\r', '\n')];
        return new Lexicon(entries).Count > 0 ? entries : throw new StationException(Say.EmptyLexicon(path));
    }
}
