using System.Text;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Importing;
using ScanStation.Forms.Printing;
using ScanStation.Store.Designs;
using ScanStation.Store.Records;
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

    public DesignChange Change { get; init; } = DesignChange.None;
}

/// <summary>
/// Stores designs that were learnt from scans or edited. An edit takes the place of its older versions.
/// </summary>
internal sealed class DesignImporter(Station station, string? font = null)
{
    private readonly DesignVersions versions = new(station);
    private readonly Corrections corrections = new(station);

    /// <summary>What it refuses is kept as a draft, for a person to mend.</summary>
    public ImportResult Import(ImportOrder order)
    {
        var imported = DesignImport.Learn(order, PromptTrial.Check);
        if (imported.Refusal is { } refusal)
        {
            new Drafts(station).Add(imported, order, message => message);
            throw new FormException(Say.KeptAsDraft(refusal));
        }

        var (design, blanks, findings, warnings) = imported;
        var learnt = new EditedDesign(design, page => blanks[page]);

        // Another collection may use the same blank with other prompts, and must not relabel this one.
        return Preview(learnt).Writers > 0
            ? throw new StationException(Say.DesignNameInUse(design.Name))
            : Store(learnt) with { Findings = findings, Warnings = warnings };
    }

    /// <summary>Says what storing it would change, and refuses what storing it would refuse.</summary>
    public DesignChange Preview(EditedDesign edited)
    {
        var consent = edited.Design.Pages.SelectMany(page => page.Choices)
            .Where(box => box.Field == Choice.ConsentField);
        return edited.Design.AsksForConsent && !consent.Any(box => box.Value == Choice.Agreement)
            ? throw new FormException(Say.NoConsentYesBox)
            : corrections.Preview(EarlierVersions(edited), edited.Design);
    }

    public ImportResult Store(EditedDesign edited)
    {
        var (design, blankOf, _) = edited;
        using var typesetter = new Typesetter(font);
        var change = Preview(edited);
        var id = Add(edited);
        corrections.Spread();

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
            Change = change,
        };
    }

    private string Add(EditedDesign edited)
    {
        using var turn = FileLock.Take(station, Corrections.LockName);
        var earlier = EarlierVersions(edited);
        var id = station.Designs.Add(edited.Design, page => edited.BlankOf(page).ToPng());

        using var db = station.OpenDb();
        var added = db.Designs.Find(id)!;
        foreach (var version in earlier.Select(version => db.Designs.Find(version.Id)!).Except([added]))
        {
            (version.Name, version.IsRetired) = (edited.Design.Name, true);
            added.ConsentStatement ??= version.ConsentStatement;
            added.CreatedAt = DateTime.UtcNow;
        }

        // Earlier releases let a second import take a name. Editing the first must not put both in use.
        added.IsRetired = NameTakers(edited, earlier).Any(other => other.Id != id);
        added.Name = edited.Design.Name;
        db.SaveChanges();
        return id;
    }

    private List<StoredDesign> EarlierVersions(EditedDesign edited)
    {
        var (design, blankOf, originId) = edited;
        bool IsSamePaper(StoredDesign version) => versions.HasBlanks(version.Id, design, blankOf);
        var earlier = originId is null ? versions.Named(design.Name).FindAll(IsSamePaper) : versions.Of(originId);
        using var db = station.OpenDb();
        if (earlier.Exists(version => db.Pages.Any(page => page.DesignId == version.Id) && !IsSamePaper(version)))
        {
            throw new StationException(Say.PagesCannotChange(earlier[0].Name));
        }

        var takesName = originId is null || earlier[0].Name != design.Name;
        return takesName && NameTakers(edited, earlier).Count > 0
            ? throw new StationException(Say.DesignNameInUse(design.Name))
            : earlier;
    }

    /// <summary>Other designs of its name that are in use, or that would pass for its own versions.</summary>
    private List<StoredDesign> NameTakers(EditedDesign edited, List<StoredDesign> earlier) => versions
        .Named(edited.Design.Name)
        .FindAll(other => !earlier.Exists(own => own.Id == other.Id)
            && (!other.IsRetired || versions.HasBlanks(other.Id, edited.Design, edited.BlankOf)));
}
