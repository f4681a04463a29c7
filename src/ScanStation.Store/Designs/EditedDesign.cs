using System.Text.Json;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Script;
using ScanStation.Script.Tables;

namespace ScanStation.Store.Designs;

/// <summary>An imported design that is about to be stored.</summary>
/// <param name="OriginId">The version that it is an edit of; null for a fresh import.</param>
internal sealed record EditedDesign(Design Design, Func<DesignPage, Blank> BlankOf, string? OriginId = null)
{
    /// <summary>Reads a design file. Its pages keep the blanks of the version that it came from.</summary>
    public static EditedDesign Read(Station station, string path)
    {
        var design = Parse(path);
        var originId = OriginOf(station, path, design);
        Blank BlankOf(DesignPage page) =>
            originId is not null && station.Designs.FindPage(originId, page.Variant, page.Page) is { } known
                && known.Page.Paper == page.Paper && known.Page.Marks.SequenceEqual(page.Marks)
                ? known.StoredBlank
                : throw new FormException(Say.PageNotImported(path, page.Page, page.Variant, design.Name));

        var blanks = design.Pages.ToDictionary(page => page, BlankOf);
        return new EditedDesign(design, page => blanks[page], originId);
    }

    /// <summary>An import names the file's folder after the version. A copy elsewhere is known by its name.</summary>
    private static string? OriginOf(Station station, string path, Design design)
    {
        using var db = station.OpenDb();
        var boxes = design.Pages.SelectMany(page => page.Boxes).ToList();
        int Kept(string id) => station.Designs.Get(id).Pages.SelectMany(page => page.Boxes).Intersect(boxes).Count();
        return db.Designs.Find(new FileInfo(path).Directory?.Name)?.Id
            ?? new DesignVersions(station).Named(design.Name).Select(version => version.Id).MaxBy(Kept);
    }

    private static Design Parse(string path)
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
            ArabicText.Verbatim(text ?? "") is { Length: > 0 } normal ? normal : null;
        return page with
        {
            Cells = [.. page.Cells.Select(cell => cell with { Text = Normal(cell.Text) })],
            Choices = [.. page.Choices.Select(box => box.WithPlainConsent())],
        };
    }
}
