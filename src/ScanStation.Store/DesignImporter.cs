using System.Text;
using System.Text.Json;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Importing;
using ScanStation.Forms.Printing;
using ScanStation.Script;
using ScanStation.Script.Tables;
using ScanStation.Store.Designs;
using ScanStation.Store.Storage;

namespace ScanStation.Store;

/// <param name="File">The design as JSON, for a person to edit and load again.</param>
/// <param name="Previews">A numbered picture of each page.</param>
internal sealed record ImportResult(
    string Id, string Name, int Variants, int Pages, int Cells, int CellsWithoutPrompt, int TickBoxes, string File,
    IReadOnlyList<string> Previews)
{
    /// <summary>What was found on each page.</summary>
    public IReadOnlyList<Message> Findings { get; init; } = [];

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>Writers who were read before, and whose tick boxes have the new names now.</summary>
    public int WritersRenamed { get; init; }
}

/// <summary>Stores designs that were learnt from scans or edited. A new version of a name retires the older.</summary>
internal sealed class DesignImporter(Station station, string? font = null)
{
    public ImportResult Import(ImportOrder order)
    {
        var (design, blanks, findings, warnings) = DesignImport.Learn(order);
        return Store(design, page => blanks[page]) with { Findings = findings, Warnings = warnings };
    }

    /// <summary>Loads an edited design file. Its pages keep the blanks of the version that it came from.</summary>
    public ImportResult Load(string path)
    {
        var design = ReadEdited(path);
        using var db = station.OpenDb();
        var versions = db.Designs.Where(stored => stored.Name == design.Name)
            .OrderByDescending(stored => stored.CreatedAt);
        var ids = versions.Select(stored => stored.Id).ToList().FindAll(id => station.Designs.Get(id).IsImported);
        Blank BlankOf(DesignPage page) => ids
            .Select(id => station.Designs.FindPage(id, page.Variant, page.Page))
            .OfType<KnownPage>()
            .Where(known => known.Page.Paper == page.Paper && known.Page.Marks.SequenceEqual(page.Marks))
            .MaxBy(known => known.Page.Boxes.Intersect(page.Boxes).Count())?.Blank
            ?? throw new FormException(Say.PageNotImported(path, page.Page, page.Variant, design.Name));
        return Store(design, BlankOf);
    }

    private static Design ReadEdited(string path)
    {
        try
        {
            var design = DesignJson.Read(TextFile.Read(path));
            DesignCheck.Check(design);
            return design with { IsImported = true, Pages = [.. design.Pages.Select(WithNormalTexts)] };
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" Path:")[0];
            throw new FormException(Say.InLine(path, error.LineNumber + 1, cause), error);
        }
    }

    private static DesignPage WithNormalTexts(DesignPage page)
    {
        static string? Normal(string? text) =>
            ArabicText.Normalize(text ?? "") is { Length: > 0 } normal ? normal : null;
        return page with
        {
            Cells = [.. page.Cells.Select(cell => cell with { Text = Normal(cell.Text) })],
            Choices = [.. page.Choices.Select(box => box.WithPlainConsent())],
        };
    }

    public ImportResult Store(Design design, Func<DesignPage, Blank> blankOf)
    {
        var consent = design.Pages.SelectMany(page => page.Choices).Where(box => box.Field == Choice.ConsentField);
        if (design.AsksForConsent && !consent.Any(box => box.Value == Choice.Agreement))
        {
            throw new FormException(Say.NoConsentYesBox);
        }

        using var typesetter = new Typesetter(font);
        var id = station.Designs.Add(design, page => blankOf(page).ToPng());
        station.Designs.Retire(design.Name, exceptId: id);

        // What people edit lies apart from the stored design, which never changes.
        var file = station.PathOf($"imports/{id}/design.json");
        DurableFile.Write(file, stream => stream.Write(Encoding.UTF8.GetBytes(DesignJson.Write(design))));
        var previews = new List<string>();
        foreach (var page in design.Pages)
        {
            previews.Add(station.PathOf($"imports/{id}/preview-{Path.GetFileName(DesignLibrary.BlankPath(id, page))}"));
            var preview = DesignPreview.Draw(page, blankOf(page), typesetter);
            HeldFiles.Change(() => File.WriteAllBytes(previews[^1], preview));
        }

        var cells = design.Pages.SelectMany(page => page.Cells).ToList();
        return new ImportResult(
            id, design.Name, design.VariantCount, design.Pages.Count, cells.Count,
            cells.Count(cell => cell.Text is null), design.Pages.Sum(page => page.Choices.Count), file, previews)
        {
            WritersRenamed = TickBoxNames.Spread(station),
        };
    }
}
