using Microsoft.EntityFrameworkCore;
using ScanStation.Forms.Designs;
using ScanStation.Store.Records;

namespace ScanStation.Store.Designs;

/// <summary>
/// Tells which stored versions are one imported design: those with one name and the same blank pages, which no edit
/// changes. The current version comes first in each list.
/// </summary>
internal sealed class DesignVersions(Station station)
{
    /// <summary>A design that the station printed has no other versions.</summary>
    public List<StoredDesign> Of(string id)
    {
        using var db = station.OpenDb();
        var own = db.Designs.Find(id) ?? throw new StationException(Say.NoSuchDesign(id));
        var design = station.Designs.Get(id);
        Blank BlankOf(DesignPage page) => station.Designs.FindPage(id, page.Variant, page.Page)!.StoredBlank;
        return design.IsImported
            ? Named(own.Name).FindAll(version => version.Id == id || HasBlanks(version.Id, design, BlankOf))
            : [own];
    }

    public string CurrentOf(string id) => Of(id)[0].Id;

    /// <summary>The imported versions of this name, of whichever design.</summary>
    public List<StoredDesign> Named(string name)
    {
        using var db = station.OpenDb();
        return db.Designs.AsNoTracking().Where(version => version.Name == name)
            .OrderBy(version => version.IsRetired).ThenByDescending(version => version.CreatedAt)
            .ToList()
            .FindAll(version => station.Designs.Get(version.Id).IsImported);
    }

    public bool HasBlanks(string id, Design design, Func<DesignPage, Blank> blankOf) =>
        station.Designs.Get(id).Pages.Count == design.Pages.Count
        && design.Pages.All(page =>
            station.Designs.FindPage(id, page.Variant, page.Page)?.StoredBlank.Digest == blankOf(page).Digest);
}
