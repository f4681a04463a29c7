using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Placing;
using ScanStation.Forms.Stacking;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms;

/// <summary>Takes a writer's hand out of a blank that was learnt from their sheet alone.</summary>
internal static class BlankWiper
{
    private const int MarkLevel = 235;

    /// <summary>Print lies this near to its place on another straightened sheet.</summary>
    private const double SlipMm = 0.8;

    /// <summary>Of a stroke of handwriting, chance covers less than this on all the other sheets.</summary>
    private const double LeastShared = 0.7;

    private const double RuleHalfWidthMm = 0.55;

    /// <summary>Another writer's sheet as a blank would show it; null if the page is not found on it.</summary>
    public static GreyImage? Flatten(Scan scan, KnownPage known) =>
        PageFinder.Place(scan, Overview.Of(scan.Image), known) is { } placement
            ? new PageFrame(known.Page.WidthMm, known.Page.HeightMm, placement).Flatten(scan)
            : null;

    /// <summary>Keeps what other writers' sheets show too. Without any, only the rules and squares are sure.</summary>
    public static Blank Wipe(KnownPage known, IReadOnlyList<GreyImage> otherSheets)
    {
        var before = known.StoredBlank.Image.Unpack();
        var witnesses = otherSheets.Select(sheet => GreyMorphology.Darkest(sheet, Blank.Pixels(SlipMm))).ToList();
        var rules = RulesOf(known.Page, before.Bounds);
        bool IsOnAllOthers(int x, int y) => witnesses.Count > 0
            && witnesses.TrueForAll(sheet => sheet.Bounds.Contains(x, y) && sheet[x, y] < MarkLevel);
        bool IsPrint(int x, int y) => rules[x, y] == 0 || IsOnAllOthers(x, y);

        var after = GreyImage.Blank(before.Width, before.Height);
        foreach (var mark in Components.Of(Region.DarkerThan(before, MarkLevel)))
        {
            var print = mark.Split(1, (x, y) => IsPrint(x, y) ? 0 : -1)[0];
            var kept = print.Area >= LeastShared * mark.Area ? print : mark.DarkerIn(rules, 1);
            foreach (var run in kept.Runs)
            {
                before.Row(run.Y)[run.Start..run.End].CopyTo(after.Row(run.Y)[run.Start..]);
            }
        }

        return new Blank(after);
    }

    /// <summary>Black on the page's rules and squares.</summary>
    private static GreyImage RulesOf(DesignPage page, PixelBox bounds)
    {
        var rules = GreyImage.Blank(bounds.Width, bounds.Height);
        var sides = page.Boxes.SelectMany(box => box.Corners.Select(
            (corner, i) => MmBox.Around(corner, 0, 0).Union(MmBox.Around(box.Corners[(i + 1) % 4], 0, 0))));
        foreach (var area in sides.Concat(page.Marks))
        {
            rules.Fill(Blank.Pixels(area.Inflate(RuleHalfWidthMm)), 0);
        }

        return rules;
    }
}
