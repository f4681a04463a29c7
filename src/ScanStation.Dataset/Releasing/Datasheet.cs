using System.Globalization;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Formats;
using static ScanStation.Dataset.Exports.Filing.Markdown;

namespace ScanStation.Dataset.Releasing;

/// <summary>Tells whoever downloads a release how it was collected, from whom, and how far it was checked.</summary>
internal sealed class Datasheet(ReleaseDraft draft, ReleaseFacts facts)
{
    private const int LettersPerRow = 6;

    private readonly ReleaseOrder order = draft.Order;
    private readonly Manifest manifest = draft.Main.Manifest;
    private readonly ReleaseWords words = new(draft, facts);

    /// <param name="consent">The paragraphs on the forms' wording.</param>
    public ExportFile File(IEnumerable<string> consent)
    {
        string?[] paragraphs =
        [
            .. Heading(),
            "## What it holds", .. Contents(),
            "## Uses and limits", AsText(words.Uses), AsText(words.Limits),
            "## How it was collected", .. Collection(),
            "## Consent", .. manifest.Consent.Select(DatasetCard.ConsentOf), .. consent, ReleaseWords.Maintenance,
            "## Writers", words.Privacy, .. Groups(),
            "## Splits", .. Splits(),
            "## Rules of transcription", words.Transcription,
            "## Which labels a person checked", .. Checks(),
            "## How many labels are wrong", .. DatasheetErrors.Paragraphs(facts.SpotCheck, manifest),
            "## Letters", Letters(),
            "## What has changed", .. Changes(),
        ];
        return ExportFile.OfLines(
            "DATASHEET.md", [string.Join("\n\n", paragraphs.OfType<string>()).ReplaceLineEndings("\n")]);
    }

    private static string Day(DateTime date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static string? Named(string name, string? text) => text is null ? null : $"{name}: {AsText(text)}";

    private string?[] Heading() =>
    [
        $"# {AsText(order.Title)}",
        AsText(words.Description),
        $"Version {AsText(order.Version)}, released on {Day(facts.Date)}.",
        Named("Authors", string.Join("; ", order.Authors)),
        Named("Licence", order.Licence),
        Named("Contact", order.Details.Contact),
        Named("Address", order.Details.Url),
        Named("DOI", order.Details.Doi),
        Named("Funded by", order.Details.Funder),
        "`CITATION.cff` says how to cite it. "
            + $"To check every file, run `sha256sum --check --quiet {ExportZip.Checksums}`.",
    ];

    private string?[] Contents() =>
    [
        $"Language: {manifest.Writing.Language} (`{manifest.Writing.Code}`). "
            + $"Script: {manifest.Writing.Script} (`{manifest.Writing.ScriptCode}`).",
        $"![Some of its pictures]({DatasheetPictures.SamplesPath})",
        DatasetCard.SizeTable(manifest),
        $"These counts, and those below, are of the format `{draft.Main.Summary.Format}`. A cell is one box of a form. "
            + "A cell with a single word or letter counts as a line where the pictures are lines.",
        DatasetCard.Table(
            "| Format | Pictures | How to train on it |\n|---|--:|---|",
            from export in draft.Exports
            select $"| {export.Summary.Format} | {export.Summary.Samples} | `{export.Prefix}{export.Format.CardPath}` |"),
    ];

    private string?[] Collection() =>
    [
        ReleaseWords.Collection + DatasetCard.SyntheticNote(manifest),
        Named("The texts come from", order.Details.TextSource),
        $"The station read the pages from {Day(facts.ScanDates.First)} to {Day(facts.ScanDates.Last)}.",
        DatasetCard.Table(
            "| Scanner | Resolution | Colour | Pages |\n|---|---|---|--:|",
            from scans in facts.Scans.OrderByDescending(scans => scans.Pages).ThenBy(scans => scans.Dpi)
            let dpi = scans.Dpi < 300 ? $"about {scans.Dpi} DPI" : "300 DPI or more"
            select $"| {AsText(scans.Scanner ?? "Files from another program")} | {dpi} | "
                + $"{(scans.HasColour ? "yes" : "no")} | {scans.Pages} |"),
    ];

    private IEnumerable<string> Groups() => facts.Groups.Count == 0 ? [] :
    [
        $"![The people by their answers]({DatasheetPictures.GroupsPath})",
        DatasetCard.Table(
            "| Question | Answer | People |\n|---|---|--:|",
            from question in facts.Groups
            from answer in question.Answers
            select $"| {AsText(question.Field)} | {AsText(DatasheetPictures.NameOf(answer))} | {answer.Writers.Total} |"),
    ];

    private IEnumerable<string> Splits() =>
    [
        .. DatasetCard.SplitFacts(manifest),
        "Each form counts as one person's, unless the authors linked it to another. "
            + $"`{ItemLists.Items}` lists every picture with its text, and says whether that text is unseen in training. "
            + $"`{ItemLists.UnseenIn("SPLIT")}` lists those pictures for each split that shares texts, and may be empty.",
        .. draft.Warnings.Where(warning => warning.Key is nameof(Say.OpenProposals) or nameof(Say.HandsUnchecked))
            .Select(warning => $"{warning}"),
    ];

    private IEnumerable<string> Checks()
    {
        static string Row(string name, Decided labels) => $"| {name} | {labels.All} | {labels.ByPerson} |";
        return
        [
            ReleaseWords.Checking,
            $"The automatic labels are by {ReleaseWords.Model}",
            DatasetCard.Table(
                "| Label | All | Decided by a person |\n|---|--:|--:|",
                [
                    Row("Cells", new Decided(manifest.Volume.Cells, facts.DecidedCells.Count)),
                    Row("Ligature calls on these forms", facts.Ligatures),
                    Row("Answers on these forms", facts.Answers),
                ]),
            "`checked.tsv` lists the cells that a person decided. A pair of letters is labelled as a ligature only if "
                + "a person said so, or the station was sure.",
        ];
    }

    private string Letters() => DatasetCard.Table(
        $"|{string.Concat(Enumerable.Repeat(" Letter | Count |", LettersPerRow))}\n"
            + $"|{string.Concat(Enumerable.Repeat("---|--:|", LettersPerRow))}",
        from row in facts.Letters.Chunk(LettersPerRow)
        select $"|{string.Concat(row.Select(letter => $" {letter.Key}\u200E | {letter.Value} |"))}");

    private string?[] Changes()
    {
        if (facts.Change is not var (earlier, added, removed, decisions))
        {
            return ["This is the first version."];
        }

        return
        [
            $"Version {AsText(earlier.Version)} of {Day(earlier.CreatedAt)} had {earlier.Writers} forms and "
                + $"{earlier.Samples} pictures, as {earlier.Format}.",
            added is null
                ? "That version must no longer be used, since a writer in it has withdrawn or refused."
                : $"Forms added since: {added}. Forms removed: {removed}.",
            $"Decisions that people have made on these forms since: {decisions}.",
            earlier.Licence == order.Licence ? null : Named("Its licence was", earlier.Licence),
        ];
    }
}
