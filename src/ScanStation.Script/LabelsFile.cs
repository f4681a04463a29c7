using ScanStation.Script.Tables;

namespace ScanStation.Script;

/// <param name="File">As the labels file gives it.</param>
/// <param name="Path">Where the image is.</param>
/// <param name="Text">As a label has it; it may be empty, or not Arabic.</param>
internal sealed record LabelledImage(string File, string Path, string Text, string? Writer, int Row)
{
    /// <summary>Whether a tatweel at the start of its text, or at the end, marks a join.</summary>
    public (bool Previous, bool Next) Joins { get; init; }
}

/// <summary>Reads a table of loose images with the columns file, text and optionally writer.</summary>
internal static class LabelsFile
{
    public static List<LabelledImage> Read(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var images = Table.Read(path, "file", "text").ConvertAll(row => ToImage(row, folder));
        return images.Count > 0 ? images : throw new ScriptException(Say.NoImagesListed(path));
    }

    private static LabelledImage ToImage(TableRow row, string folder)
    {
        var file = row["file"];
        if (file.Length == 0 || file.Contains('\0', StringComparison.Ordinal))
        {
            throw row.Error(Say.RowNamesNoFile);
        }

        // A list made on Windows must work on Linux too.
        var path = Path.GetFullPath(file.Replace('\\', '/'), folder);
        var writer = row["writer"].Length > 0 ? row["writer"] : null;
        return new LabelledImage(file, path, ArabicText.Verbatim(row["text"]), writer, row.Number)
        {
            Joins = (row["text"].StartsWith(Alphabet.Tatweel), row["text"].EndsWith(Alphabet.Tatweel)),
        };
    }
}
