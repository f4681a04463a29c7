using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Drafting;
using ScanStation.Imaging;
using ScanStation.Store.Designs;
using ScanStation.Store.Records;

namespace ScanStation.Store;

/// <summary>The imports that people are still mending. </summary>
internal sealed class Drafts(Station station)
{
    private readonly Documents<Draft> drafts = new(station, DocumentKind.Draft);
    private readonly Documents<byte[]> blanks = new(station, DocumentKind.DraftBlank);

    private static StationException Gone => new(Say.DraftGone);

    /// <summary>The newest first.</summary>
    public List<(string Id, Draft Draft)> All() => [.. drafts.All().OrderByDescending(draft => draft.Key)];

    /// <summary>An id starts with its time, in milliseconds.</summary>
    public static DateTime StartOf(string id) => DateTime.UnixEpoch.AddMilliseconds(Convert.ToInt64(id[..12], 16));

    /// <summary>Returns the new draft's id.</summary>
    /// <param name="nameFiles">Puts into a message the names that the person knows the scans by.</param>
    public string Learn(ImportOrder order, Func<Message, Message> nameFiles, Action<Message> report) =>
        Add(DesignImport.Learn(order, PromptTrial.Check, report), order, nameFiles);

    /// <inheritdoc cref="Learn"/>
    public string Add(ImportedDesign imported, ImportOrder order, Func<Message, Message> nameFiles)
    {
        var misfit = imported.Refusal is null ? null : Say.MendTheBoxes(nameFiles(imported.Refusal));
        List<Message> warnings = [.. imported.Warnings.Select(nameFiles)];
        var draft = imported.ToDraft(order) with { Warnings = warnings, Misfit = misfit };
        return Add(draft, imported.Design.Pages.Select(page => imported.Blanks[page]));
    }

    /// <summary>Starts the next version of an imported design, or returns the draft that has started it.</summary>
    public string Reopen(string versionId)
    {
        var designId = new DesignVersions(station).CurrentOf(versionId);
        if (All().Find(open => open.Draft.OriginId == designId).Id is { } started)
        {
            return started;
        }

        var design = station.Designs.Get(designId);
        if (!design.IsImported)
        {
            throw new StationException(Say.OnlyImportedBoxesChange);
        }

        var pages = design.Pages.Select(
            page => station.Designs.FindPage(designId, page.Variant, page.Page)!.StoredBlank);
        return Add(Draft.Of(design) with { OriginId = designId }, pages);
    }

    public Draft Get(string id) => drafts.Find(id) ?? throw Gone;

    public Draft Change(string id, Func<Draft, Draft> change) =>
        drafts.Change(id, draft => change(draft ?? throw Gone));

    /// <param name="page">Its place among the draft's pages, from 0.</param>
    public byte[] BlankPng(string id, int page) =>
        blanks.Find($"{id}/{page + 1}") ?? throw new StationException(Say.DraftHasNoSuchPage);

    public Blank BlankOf(string id, int page) => new(ImageFile.ReadGreyPng(BlankPng(id, page)));

    public List<TriedSheet> Try(string id, IEnumerable<(string Name, string Path)> files)
    {
        var design = Get(id).ToDesign();
        return new DesignTrial(design, BlanksOf(id, design)).Read(files);
    }

    public DesignChange Preview(string id) => new DesignImporter(station).Preview(Edited(id));

    /// <summary>Stores it as its design's current version, and returns that version's id.</summary>
    public string Save(string id, string? font)
    {
        var stored = new DesignImporter(station, font).Store(Edited(id));
        Discard(id);
        return stored.Id;
    }

    public void Discard(string id)
    {
        drafts.Delete(id);
        blanks.Delete(id);
    }

    private EditedDesign Edited(string id)
    {
        var draft = Get(id);
        var design = draft.ToDesign();
        return new EditedDesign(design, BlanksOf(id, design), draft.OriginId);
    }

    private Func<DesignPage, Blank> BlanksOf(string id, Design design) =>
        page => BlankOf(id, design.Pages.ToList().IndexOf(page));

    private string Add(Draft draft, IEnumerable<Blank> pages)
    {
        var id = $"{Guid.CreateVersion7():N}";
        foreach (var (page, blank) in pages.Index())
        {
            blanks.Put($"{id}/{page + 1}", blank.ToPng());
        }

        drafts.Put(id, draft);
        return id;
    }
}
