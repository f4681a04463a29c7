using ScanStation.Dataset.Checking;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Formats;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Dataset.Statistics;
using ScanStation.Forms.Designs;
using ScanStation.Store.Designs;
using static ScanStation.Dataset.Exports.Filing.Markdown;

namespace ScanStation.Dataset.Releasing;

/// <summary>Tells whoever downloads a release how it was collected, from whom, and how far it was checked.</summary>
internal sealed class Datasheet(Station station, ReleaseOrder order, Manifest manifest, SpotCheck? spotCheck)
{
    private const string Collection = """
        Anonymous writers copied printed prompts onto paper forms. ScanStation straightened each page, cut out its
        cells at 300 DPI, and checked the ink against the prompt. Only complete forms are here.
        """;

    private const string Checking = """
        The station asks a person only where it is in doubt. The table counts the labels of these writers' good
        cells, some of which this format may leave out. `checked.tsv` lists the cells that a person decided.
        """;

    private readonly ReleaseFacts facts = ReleaseFacts.Of(station, manifest);

    /// <summary>The datasheet, and the files that it points to.</summary>
    public List<ExportFile> Files(DateTime date)
    {
        var pictures = new List<ExportFile>();
        string[] paragraphs =
        [
            $"# {AsText(order.Title)}",
            FormattableString.Invariant($"Version {AsText(order.Version)}, released on {date:yyyy-MM-dd}."),
            $"Authors: {string.Join("; ", order.Authors.Select(AsText))}",
            $"Licence: {AsText(order.Licence)}",
            $"`CITATION.cff` says how to cite it, and `{ExportFormat.Named(order.Options.Format).CardPath}` how to "
                + $"train on it.\nTo check every file, run `sha256sum --check --quiet {ExportZip.Checksums}`.",
            "## How it was collected",
            Collection + DatasetCard.SyntheticNote(manifest),
            "## Consent",
            .. manifest.Consent.Select(DatasetCard.ConsentOf),
            .. facts.WritersByDesign.SelectMany(writers => Consent(writers.Key, writers.Count(), pictures)),
            "## Writers",
            facts.Groups.Count == 0 ? "The forms asked no questions." : Groups(),
            "## Splits",
            "No writer is in two splits. " + (order.Options.UnseenTexts
                ? "Texts are kept apart too."
                : "The splits share their texts, which flatters scores. The card gives the overlap."),
            DatasetCard.SplitsTable(manifest),
            "## Which labels a person checked",
            Checking,
            DatasetCard.Table(
                "| Label | All | Decided by a person |\n|---|--:|--:|",
                [Row("Cells", facts.Cells), Row("Ligature calls", facts.Ligatures), Row("Answers", facts.Answers)]),
            "## How many labels are wrong",
            .. DatasheetErrors.Paragraphs(spotCheck, manifest),
        ];
        var decided = facts.Cells.Where(cell => cell.IsChecked)
            .Select(cell => $"{ExportWriter.NameOf(cell.Writer)}\t{cell.Name}");
        return
        [
            ExportFile.OfLines("DATASHEET.md", [string.Join("\n\n", paragraphs).ReplaceLineEndings("\n")]),
            ExportFile.OfLines("checked.tsv", decided.Order(StringComparer.Ordinal).Prepend("writer\tcell")),
            .. pictures,
        ];
    }

    private static string Row(string name, IReadOnlyList<StoredLabel> labels) =>
        $"| {name} | {labels.Count} | {labels.Count(label => label.IsChecked)} |";

    private string Groups() => DatasetCard.Table(
        "| Question | Answer | Writers |\n|---|---|--:|",
        from question in facts.Groups
        from answer in question.Answers
        let value = answer.Value == Field.NoAnswer ? "(no answer)" : AsText(answer.Value)
        select $"| {AsText(question.Field)} | {value} | {answer.Writers.Total} |");

    private List<string> Consent(string designId, int writers, List<ExportFile> pictures)
    {
        var design = station.Designs.Get(designId);
        var heading = $"The form \"{AsText(design.Name)}\" (writers: {writers})";
        var page = design.Pages.FirstOrDefault(page => page.Choices.Any(box => box.Field == Choice.ConsentField));
        if (page is null)
        {
            return [$"{heading} has no consent box."];
        }

        List<string> said = [$"{heading} asks for consent on page {page.Page}."];
        if (station.Designs.Wordings.Find(designId) is { } wording)
        {
            var lines = new[] { wording.Consent, wording.Guardian, wording.Withdrawal }
                .SelectMany(statement => new[] { statement.Arabic, statement.English });
            said.AddRange(lines.Where(line => line.Length > 0).Select(line => $"> {AsText(line)}"));
        }

        // A blank that was learnt from a filled sheet may show the hand of somebody who is not in the release.
        if (!page.IsFromFilledScan)
        {
            var blank = File.ReadAllBytes(station.PathOf(DesignLibrary.BlankPath(designId, page)));
            pictures.Add(new ExportFile($"forms/{designId}.png", blank));
            said.Add($"[The blank page](forms/{designId}.png) shows the wording.");
        }

        return said.Count > 1 ? said : [.. said, "Ask the authors for its wording."];
    }
}
