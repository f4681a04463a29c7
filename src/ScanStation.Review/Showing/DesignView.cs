using System.Linq.Expressions;
using ScanStation.Forms.Designs;
using ScanStation.Script;
using ScanStation.Store.Designs;

namespace ScanStation.Review.Showing;

/// <summary>A design, and how many of its forms went out and came back.</summary>
internal sealed record DesignView(string Id, Design Design, DateTime CreatedAt, int Printed, int Complete)
{
    public string? ConsentStatement { get; init; }

    /// <summary>Whether its writers are held until a manager names its consent box or makes a statement.</summary>
    public bool HoldsWriters => ConsentStatement is null && Design.MayHideConsent;

    /// <summary>The newest first.</summary>
    /// <param name="alsoId">A design to list even if it is retired.</param>
    public static List<DesignView> All(Station station, string? alsoId = null) =>
        Of(station, design => !design.IsRetired || design.Id == alsoId);

    /// <summary>Each in its last version.</summary>
    public static List<DesignView> Retired(Station station) => Of(station, design => design.IsRetired)
        .FindAll(view => new DesignVersions(station).CurrentOf(view.Id) == view.Id);

    /// <summary>What its Arabic prompts cover; null where it has none.</summary>
    public Coverage? FindCoverage()
    {
        var prompts = Design.Prompts();
        var texts = prompts.LigativeVariants.Append(prompts.Unligative).Append(prompts.Isolated);
        return texts.Any(part => part.Count > 0) ? Coverage.Of(prompts) : null;
    }

    private static List<DesignView> Of(Station station, Expression<Func<StoredDesign, bool>> isWanted)
    {
        using var db = station.OpenDb();
        var rows = db.Designs.Where(isWanted)
            .OrderByDescending(design => design.CreatedAt)
            .Select(design => new
            {
                design.Id,
                design.CreatedAt,
                design.ConsentStatement,
                Printed = db.PrintedForms.Count(form => form.DesignId == design.Id),
                Complete = db.Writers.Count(writer => writer.DesignId == design.Id && writer.IsComplete),
            });
        return rows.ToList().ConvertAll(row =>
            new DesignView(row.Id, station.Designs.Get(row.Id), row.CreatedAt, row.Printed, row.Complete)
            {
                ConsentStatement = row.ConsentStatement,
            });
    }
}
