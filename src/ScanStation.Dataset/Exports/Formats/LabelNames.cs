using ScanStation.Script;

namespace ScanStation.Dataset.Exports.Formats;

/// <summary>Gives the Arabic beside each label, whose names mislead: Thaaa is ط.</summary>
internal static class LabelNames
{
    private static readonly Dictionary<string, CharacterShape> Shapes =
        Alphabet.Shapes.Concat(Alphabet.FurtherShapes).ToDictionary(shape => shape.Label);

    public static ExportFile TableOf(IEnumerable<string> labels) =>
        ExportFile.OfLines(
            "label-names.tsv", ["label\tarabic", .. labels.Select(label => $"{label}\t{ArabicOf(label)}")]);

    /// <summary>With a tatweel on each joined side. Empty for a space or a mark.</summary>
    private static string ArabicOf(string label)
    {
        var names = label.Split('_').Chunk(2).Select(name => string.Join('_', name)).Where(Shapes.ContainsKey);
        var apart = string.Concat(names.Select(name => Shapes[name]));
        return apart.Replace($"{Alphabet.Tatweel}{Alphabet.Tatweel}", "", StringComparison.Ordinal);
    }
}
