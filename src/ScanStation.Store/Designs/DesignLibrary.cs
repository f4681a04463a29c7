using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;

namespace ScanStation.Store.Designs;

/// <summary>
/// The designs that a station knows, with their blank pages. They are cached, since only a withdrawal changes one.
/// </summary>
internal sealed class DesignLibrary(Station station)
{
    private readonly ConcurrentDictionary<string, Lazy<List<KnownPage>>> pagesById = [];

    /// <summary>What each was printed with, by its id. Imported designs and those of format 1 have none.</summary>
    public Documents<FormWording> Wordings { get; } = new(station, DocumentKind.Wording);

    public static string BlankPath(string designId, DesignPage page) =>
        FormattableString.Invariant($"designs/{designId}/variant{page.Variant:00}-page{page.Page:00}.png");

    public static string IdOf(string json, IEnumerable<byte[]> blanks) =>
        Serial.Of(string.Concat(blanks.Select(blank => Serial.Of(blank, length: 32))) + json, length: 10);

    /// <summary>Stores a design unless it is held already, and returns its id.</summary>
    /// <param name="blankOf">Gives the PNG file of a page's blank.</param>
    public string Add(Design design, Func<DesignPage, byte[]> blankOf)
    {
        var json = DesignJson.Write(design);
        var blanks = design.Pages.Select(blankOf).ToList();
        var id = IdOf(json, blanks);
        foreach (var (page, blank) in design.Pages.Zip(blanks))
        {
            var path = station.PathOf(BlankPath(id, page));
            if (!File.Exists(path) || !File.ReadAllBytes(path).SequenceEqual(blank))
            {
                DurableFile.Write(path, file => file.Write(blank));
            }
        }

        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var stored = db.Designs.Find(id)
            ?? db.Add(new StoredDesign { Id = id, Name = design.Name, Json = json, CreatedAt = DateTime.UtcNow })
                .Entity;
        stored.IsRetired = false;
        db.SaveChanges();
        transaction.Commit();
        return id;
    }

    /// <summary>Stops comparing scans with the versions of a design, and returns how many there were.</summary>
    public int Retire(string nameOrId)
    {
        using var db = station.OpenDb();
        return db.Designs.Where(design => design.Name == nameOrId || design.Id == nameOrId)
            .ExecuteUpdate(row => row.SetProperty(design => design.IsRetired, true));
    }

    /// <summary>Puts a design back in use, in its current version.</summary>
    public void Restore(string versionId)
    {
        var id = new DesignVersions(station).CurrentOf(versionId);
        using var db = station.OpenDb();
        db.Designs.Where(design => design.Id == id)
            .ExecuteUpdate(row => row.SetProperty(design => design.IsRetired, false));
    }

    /// <summary>For a design whose blanks have been wiped.</summary>
    public void Reload(string id) => pagesById.TryRemove(id, out _);

    public Design Get(string id) => PagesOf(id)[0].Design;

    public KnownPage? FindPage(string id, int variant, int number) =>
        PagesOf(id).Find(known => known.Page.Variant == variant && known.Page.Page == number);

    /// <summary>The design's page that a scanned page shows; null where that is unknown.</summary>
    public KnownPage? PageOf(Page page) => page is { DesignId: { } id, Variant: { } variant, Number: { } number }
        ? FindPage(id, variant, number)
        : null;

    /// <summary>A finder for the designs that are held now.</summary>
    public PageFinder Finder()
    {
        using var connection = PlainSql.Connect(station);
        var ids = connection.Texts("SELECT Id FROM Designs WHERE NOT IsRetired ORDER BY CreatedAt DESC");
        return new PageFinder([.. ids.SelectMany(PagesOf)], PageOf);
    }

    private KnownPage? PageOf(FormCode code)
    {
        using var connection = PlainSql.Connect(station);
        return connection.Rows("SELECT DesignId, Variant FROM PrintedForms WHERE Serial = $1", code.Serial)
            .Select(row => FindPage(row.GetString(0), row.GetInt32(1), code.Page))
            .SingleOrDefault();
    }

    private List<KnownPage> PagesOf(string id) =>
        pagesById.GetOrAdd(id, _ => new(() => Load(id), LazyThreadSafetyMode.PublicationOnly)).Value;

    private List<KnownPage> Load(string id)
    {
        using var connection = PlainSql.Connect(station);
        var json = connection.Texts("SELECT Json FROM Designs WHERE Id = $1", id);
        var design = DesignJson.Read(json.SingleOrDefault() ?? throw new StationException(Say.NoSuchDesign(id)));
        var pool = new PackedImage.Pool();
        return [.. design.Pages.Select(page => new KnownPage(id, design, page, () => LoadBlank(id, page, pool)))];
    }

    private Blank LoadBlank(string id, DesignPage page, PackedImage.Pool pool)
    {
        var path = station.PathOf(BlankPath(id, page));
        try
        {
            return new Blank(ImageFile.ReadGrey(path), pool);
        }
        catch (Exception error) when (error is UnreadableImageException or IOException)
        {
            throw new StationException(
                Say.BlankDamaged(path),
                error);
        }
    }
}
