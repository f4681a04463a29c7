using System.Text;
using ScanStation.Dataset.Exports.Formats;
using ScanStation.Forms;
using ScanStation.Script;

namespace ScanStation.Dataset.Exports.Filing;

/// <summary>One picture of an export, in any format.</summary>
/// <param name="Text">A picture of several lines has a line for each.</param>
/// <param name="TextId">Stands for the text that it was copied from.</param>
/// <param name="IsReviewed">Whether a person decided its cell, or typed its text.</param>
internal sealed record ItemRow(string File, ExportLevel Level, string Text, string Cell, string TextId, bool IsReviewed)
{
    public static ItemRow Of(ExportEntry entry, Sample sample) => new(
        entry.Files[0].Path, entry.Item.Level, entry.Item.Text, sample.Cell, Serial.Of(entry.Item.Copied, length: 12),
        sample.IsReviewed || sample.Text != sample.Prompt);

    /// <summary>Of one writer's rows, those that show each piece of writing once.</summary>
    public static List<ItemRow> Coarsest(IReadOnlyList<ItemRow> rows) =>
        [.. rows.GroupBy(row => row.Level).MinBy(level => level.Key)?.AsEnumerable() ?? []];

    public IEnumerable<Rune> Letters() => ArabicText.Normalize(Text).EnumerateRunes().Where(Rune.IsLetterOrDigit);
}

/// <summary>
/// How much writing some pictures show. Single letters count as no words, and single words as no lines.
/// </summary>
internal sealed record Volume(int Cells, int Lines, int Words, int Letters)
{
    public static Volume None { get; } = new(0, 0, 0, 0);

    /// <param name="rows">One writer's.</param>
    public static Volume Of(IReadOnlyList<ItemRow> rows)
    {
        var once = ItemRow.Coarsest(rows);
        return new Volume(
            rows.DistinctBy(row => row.Cell).Count(),
            once.Where(row => row.Level == ExportLevel.Line).Sum(row => row.Text.Split('\n').Length),
            once.Where(row => row.Level != ExportLevel.Letter).Sum(row => row.Text.Split(' ', '\n').Length),
            once.Sum(row => row.Letters().Count()));
    }

    public Volume Plus(Volume other) =>
        new(Cells + other.Cells, Lines + other.Lines, Words + other.Words, Letters + other.Letters);
}
