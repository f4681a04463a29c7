using ScanStation.Forms.Designs;
using ScanStation.Script;
using ScanStation.Store;

namespace ScanStation.Views;

/// <summary>A design that is in use, and how many of its forms went out and came back.</summary>
internal sealed record DesignView(string Id, Design Design, DateTime CreatedAt, int Printed, int Complete)
{
    /// <summary>The newest first.</summary>
    /// <param name="alsoId">A design to list even if it is retired.</param>
    public static List<DesignView> All(Station station, string? alsoId = null)
    {
        using var db = station.OpenDb();
        var rows = db.Designs.Where(design => !design.IsRetired || design.Id == alsoId)
            .OrderByDescending(design => design.CreatedAt)
            .Select(design => new
            {
                design.Id,
                design.CreatedAt,
                Printed = db.PrintedForms.Count(form => form.DesignId == design.Id),
                Complete = db.Writers.Count(writer => writer.DesignId == design.Id && writer.IsComplete),
            });
        return rows.ToList().ConvertAll(row =>
            new DesignView(row.Id, station.Designs.Get(row.Id), row.CreatedAt, row.Printed, row.Complete));
    }

    /// <summary>What its Arabic prompts cover; null where it has none.</summary>
    public Coverage? FindCoverage()
    {
        var variants = Enumerable.Range(1, Design.VariantCount);
        var prompts = new PromptSet(
            [.. variants.Select(variant => TextsOf(Part.Ligative, variant))],
            TextsOf(Part.Unligative, variant: 1),
            TextsOf(Part.Isolated, variant: 1));
        var texts = prompts.LigativeVariants.Append(prompts.Unligative).Append(prompts.Isolated);
        return texts.Any(part => part.Count > 0) ? Coverage.Of(prompts) : null;
    }

    private List<string> TextsOf(Part part, int variant) =>
    [
        .. Design.PagesOf(variant).SelectMany(page => page.Cells)
            .Where(cell => cell.Part == part)
            .Select(cell => cell.Text)
            .OfType<string>()
            .Where(text => ArabicText.Parse(text).Letters.Count > 0),
    ];
}
