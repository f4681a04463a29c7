using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Formats;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Store.Designs;

namespace ScanStation.Dataset.Releasing;

/// <summary>The datasheet's words on how the forms asked for consent, and the blank pages that show it.</summary>
internal sealed class DatasheetConsent
{
    public DatasheetConsent(Station station, ReleaseFacts facts)
    {
        var forms =
            from writers in facts.WritersByDesign
            let design = station.Designs.Get(writers.Key)
            let page = design.Pages.FirstOrDefault(page => page.Choices.Any(box => box.Field == Choice.ConsentField))
            select new Asking(writers.Key, design.Name, page, writers.Count());
        foreach (var same in forms.GroupBy(form => WordingOf(station, form)))
        {
            var names = string.Join(", ", same.Select(form => $"\"{Markdown.AsText(form.Name)}\"").Distinct());
            var asks = same.Key is null ? "has no consent box" : $"asks for consent on page {same.First().Page!.Page}";
            Paragraphs.Add($"The form {names} (writers: {same.Sum(form => form.Writers)}) {asks}.");
            Paragraphs.AddRange(same.Key is null ? [] : Shown(station, same.Key, [.. same]));
        }
    }

    public List<string> Paragraphs { get; } = [];

    public List<ExportFile> Pictures { get; } = [];

    /// <summary>Null without a consent box, and empty where only the page shows the words.</summary>
    private static string? WordingOf(Station station, Asking form)
    {
        Wording[] statements = station.Designs.Wordings.Find(form.DesignId) is { } wording
            ? [wording.Consent, wording.Guardian, wording.Withdrawal]
            : [];
        var lines = statements.SelectMany(statement => new[] { statement.Arabic, statement.English })
            .Where(line => line.Length > 0);
        return form.Page is null ? null : string.Join("\n\n", lines.Select(line => $"> {Markdown.AsText(line)}"));
    }

    private List<string> Shown(Station station, string wording, List<Asking> forms)
    {
        List<string> said = wording.Length > 0 ? [wording] : [];

        // A blank that was learnt from a filled sheet may show the hand of somebody who is not in the release.
        foreach (var form in forms.Where(form => !form.Page!.IsFromFilledScan))
        {
            var blank = File.ReadAllBytes(station.PathOf(DesignLibrary.BlankPath(form.DesignId, form.Page!)));
            Pictures.Add(new ExportFile($"forms/{form.DesignId}.png", blank));
            said.Add($"[The blank page](forms/{form.DesignId}.png) of {form.Writers} of them shows the wording.");
        }

        return said.Count > 0 ? said : ["Ask the authors for its wording."];
    }

    private sealed record Asking(string DesignId, string Name, DesignPage? Page, int Writers);
}
