using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Drafting;
using ScanStation.Imaging;
using ScanStation.Store.Storage;

namespace ScanStation.Store;

/// <summary>The imports that people are still mending. Each is a folder with its boxes and its blank pages.</summary>
internal sealed class Drafts(Station station)
{
    private const string Folder = "imports/drafts";

    /// <summary>The newest first.</summary>
    public List<(string Id, Draft Draft)> All()
    {
        var folders = Directory.Exists(station.PathOf(Folder)) ? Directory.GetDirectories(station.PathOf(Folder)) : [];
        var ids = folders.Select(folder => Path.GetFileName(folder)).OrderDescending(StringComparer.Ordinal);
        return [.. ids.Where(Exists).Select(id => (id, Get(id)))];
    }

    /// <summary>Returns the new draft's id.</summary>
    /// <param name="nameFiles">Puts into a message the names that the person knows the scans by.</param>
    public string Learn(ImportOrder order, Func<string, string> nameFiles, Action<string> report)
    {
        var (draft, blanks) = DesignImport.LearnDraft(order, report);
        return Add(draft with { Warnings = [.. draft.Warnings.Select(nameFiles)] }, blanks);
    }

    /// <summary>Starts the next version of an imported design.</summary>
    public string Reopen(string designId)
    {
        var design = station.Designs.Get(designId);
        if (!design.IsImported)
        {
            throw new StationException("Only the boxes of an imported form can be changed.");
        }

        var blanks = design.Pages.Select(page => station.Designs.FindPage(designId, page.Variant, page.Page)!.Blank);
        return Add(Draft.Of(design), blanks);
    }

    public Draft Get(string id) => (Exists(id) ? JsonFile.Read<Draft>(RecordOf(id)) : null)
        ?? throw new StationException("That import has been saved or discarded.");

    public Draft Change(string id, Func<Draft, Draft> change)
    {
        using var turn = FileLock.Take(station, Folder);
        var changed = change(Get(id));
        JsonFile.Write(RecordOf(id), changed);
        return changed;
    }

    /// <param name="page">Its place among the draft's pages, from 0.</param>
    public string BlankPath(string id, int page) => page >= 0 && page < Get(id).Pages.Count
        ? PathOf(id, page)
        : throw new StationException("This import has no such page.");

    public Blank BlankOf(string id, int page) => new(ImageFile.ReadGrey(BlankPath(id, page)));

    public List<TriedSheet> Try(string id, IEnumerable<(string Name, string Path)> files)
    {
        var design = Get(id).ToDesign();
        return new DesignTrial(design, BlanksOf(id, design)).Read(files);
    }

    /// <summary>Stores it as the newest version of its name, and returns the design's id.</summary>
    public string Save(string id, string? font)
    {
        var design = Get(id).ToDesign();
        var stored = new DesignImporter(station, font).Store(design, BlanksOf(id, design));
        Discard(id);
        return stored.Id;
    }

    public void Discard(string id)
    {
        using var turn = FileLock.Take(station, Folder);
        if (Exists(id))
        {
            HeldFiles.Delete(RecordOf(id));
            HeldFiles.DeleteFolder(station.PathOf($"{Folder}/{id}"));
        }
    }

    private Func<DesignPage, Blank> BlanksOf(string id, Design design) =>
        page => BlankOf(id, design.Pages.ToList().IndexOf(page));

    /// <summary>An id comes from a request, so it is checked before it becomes part of a path.</summary>
    private bool Exists(string id) => Guid.TryParseExact(id, "N", out _) && File.Exists(RecordOf(id));

    private string RecordOf(string id) => station.PathOf($"{Folder}/{id}/draft.json");

    private string PathOf(string id, int page) => station.PathOf($"{Folder}/{id}/page{page + 1}.png");

    private string Add(Draft draft, IEnumerable<Blank> blanks)
    {
        var id = $"{Guid.CreateVersion7():N}";
        foreach (var (page, blank) in blanks.Index())
        {
            DurableFile.Write(PathOf(id, page), file => file.Write(blank.ToPng()));
        }

        JsonFile.Write(RecordOf(id), draft);
        return id;
    }
}
