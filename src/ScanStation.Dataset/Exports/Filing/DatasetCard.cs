using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Exports.Filing;

/// <summary>The page that tells whoever receives an export what it is, and how far its labels can be trusted.</summary>
internal static class DatasetCard
{
    private const string Labels = """
        - **A cell's text** is the prompt that its writer was asked to copy, unless a person corrected it. The ink was
          checked against it automatically. A person saw it only if it was in doubt, or if they looked for it.
        - **Automatic:** where a paragraph's lines, its words and its letters begin and end, which part of the text each
          spells, and which pairs were written as ligatures, except where a person repaired or judged them.
        - **Writers' answers** were read automatically from tick boxes, and settled by a person where in doubt.
        """;

    private const string Checksums = """
        `manifest.json` gives the options, and each writer's split and answers. To check every file, run this here:

            cat manifest/*.sha256 | sha256sum --check --quiet
        """;

    /// <param name="texts">Those of each split that has a writer.</param>
    public static ExportFile Of(
        ExportFormat format, Manifest manifest, Dictionary<string, HashSet<string>> texts,
        IEnumerable<Message> warnings)
    {
        var filled = manifest.Splits.Where(split => split.Samples > 0).Select(split => split.Name);
        string[] paragraphs =
        [
            $"{format.CardHeading(filled)}# Arabic handwriting ({format.Name})",
            Introduction(manifest),
            SplitsTable(manifest),
            .. warnings.Select(warning => $"{warning}"),
            .. Overlap([.. filled], texts),
            .. manifest.Consent.Select(ConsentOf).Prepend("## Consent").Where(_ => manifest.Consent.Count > 0),
            "## Where the labels come from",
            Labels,
            "## Left out",
            manifest.LeftOut.Count == 0
                ? "Nothing."
                : Table("| What | How many |\n|---|--:|", manifest.LeftOut.Select(Row)),
            "## Use",
            format.Usage,
            Checksums,
        ];
        return ExportFile.OfLines(format.CardPath, [string.Join("\n\n", paragraphs).ReplaceLineEndings("\n")]);
    }

    public static string Table(string heading, IEnumerable<string> rows) => string.Join('\n', rows.Prepend(heading));

    public static string SplitsTable(Manifest manifest) =>
        Table("| Split | Writers | Samples |\n|---|--:|--:|", manifest.Splits.Select(Row));

    /// <summary>Claims no more than the station read, or was told.</summary>
    public static string ConsentOf(ConsentCount group) => group switch
    {
        { Read: true } => $"Writers who gave their consent on the form: {group.Writers}.",
        { Statement: { } statement } => $"Writers whose form has no consent box: {group.Writers}. "
            + $"The lab states:\n\n> {Markdown.AsText(statement)}",
        _ => $"Writers whose form has no consent box: {group.Writers}. No consent was read. Ask the authors about it.",
    };

    public static string SyntheticNote(Manifest manifest)
    {
        var synthetic = manifest.Writers.Count(writer => writer.Synthetic);
        return synthetic > 0 ? $"\n**Synthetic writers: {synthetic}.** The demo drew their writing from a font." : "";
    }

    /// <summary>A recogniser does better on a text that it was trained on, so a score must be read with this.</summary>
    private static IEnumerable<string> Overlap(List<string> splits, Dictionary<string, HashSet<string>> texts) =>
        from split in splits.Skip(1)
        let seen = texts[split].Count(texts[splits[0]].Contains)
        select $"Texts of {split} that also occur in {splits[0]}: {seen} of {texts[split].Count}.";

    private static string Introduction(Manifest manifest)
    {
        var options = manifest.Options;
        var pictures = options.Pictures == PictureKind.Ink ? "the ink alone, dark on white" : "colour";
        var size = options.Height is { } height ? $"{height} pixels high" : "at 300 DPI";
        return "Copied onto paper forms by anonymous writers, and read by ScanStation.\n"
            + $"The pictures are {pictures}, {size}.\n"
            + "No writer is in two splits."
            + SyntheticNote(manifest);
    }

    private static string Row(SplitSummary split) => $"| {split.Name} | {split.Writers} | {split.Samples} |";

    private static string Row(KeyValuePair<Omission, int> left) => $"| {Message.Of(left.Key)} | {left.Value} |";
}
