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

    public static ExportFile Of(
        ExportFormat format, Manifest manifest, IEnumerable<Message> warnings)
    {
        var release = manifest.Options.Release;
        var filled = manifest.Splits.Where(split => split.Samples > 0).Select(split => split.Name);
        string[] paragraphs =
        [
            format.CardHeading(filled, manifest.Writing, release)
                + $"# {Markdown.AsText(release?.Title ?? manifest.Writing.Title)} ({format.Name})",
            Introduction(manifest),
            SizeTable(manifest),
            .. SplitFacts(manifest),
            .. warnings.Select(warning => $"{warning}"),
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

    public static string SizeTable(Manifest manifest)
    {
        var (cells, lines, words, letters) = manifest.Volume;
        int[] counts = [manifest.People, manifest.Forms.Count, cells, lines, words, letters, manifest.Texts];
        return Table(
            "| People | Forms | Cells | Lines | Words | Letters | Distinct texts |\n|--:|--:|--:|--:|--:|--:|--:|",
            [$"| {string.Join(" | ", counts)} |"]);
    }

    /// <summary>
    /// A recogniser does better on a text that it was trained on, so a score must be read with these.
    /// </summary>
    public static IEnumerable<string> SplitFacts(Manifest manifest) =>
    [
        Table("| Split | Forms | Samples |\n|---|--:|--:|", manifest.Splits.Select(Row)),
        manifest.Options.SameWriters
            ? "The splits share their writers, and no text. These splits are for writer identification."
            : "No writer is in two splits.",
        .. from split in manifest.Overlap
           select $"Texts of {split.Split} that also occur in {manifest.Splits.First(one => one.Samples > 0).Name}: "
               + $"{split.AlsoInTraining} of {split.Texts}.",
    ];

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
        var synthetic = manifest.Forms.Count(writer => writer.Synthetic);
        return synthetic > 0 ? $"\n**Synthetic writers: {synthetic}.** The demo drew their writing from a font." : "";
    }

    private static string Introduction(Manifest manifest)
    {
        var options = manifest.Options;
        var pictures = options.Pictures == PictureKind.Ink ? "the ink alone, dark on white" : "colour";
        var size = options.Height is { } height ? $"{height} pixels high" : "at 300 DPI";
        return "Written on paper forms by anonymous writers, and read by ScanStation.\n"
            + $"The pictures are {pictures}, {size}." + SyntheticNote(manifest);
    }

    private static string Row(SplitSummary split) => $"| {split.Name} | {split.Writers} | {split.Samples} |";

    private static string Row(KeyValuePair<Omission, int> left) => $"| {Message.Of(left.Key)} | {left.Value} |";
}
