using ScanStation.Forms.Cutting;
using ScanStation.Forms.Inks;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms;

/// <summary>Tells the side of a sheet on which nothing is printed or written.</summary>
internal static class BlankBack
{
    /// <summary>Of a sheet's 6 by 6 parts. Show-through lies all over it, and a faint note does not.</summary>
    private const int FewestParts = 6;

    /// <summary>A pencil's stroke is at least this sharp, as <see cref="Blot.SharpnessIn"/> gives it.</summary>
    private const double Sharp = 0.66;

    /// <summary>In pixels: a hair or a fleck in the paper.</summary>
    private const int AllowedInk = 300;

    public static bool Is(Scan scan, Overview overview) => overview.IsBlank() || OnlyShowsThrough(scan.Image, overview);

    public static bool OnlyShowsThrough(ColourImage scan, Overview overview)
    {
        if (overview.HasDarkThings())
        {
            return false;
        }

        const int parts = 6;
        var bounds = new PixelBox(0, 0, scan.Width, scan.Height);
        using var paper = scan.Crop(bounds.Inflate(-Math.Min(scan.Width, scan.Height) / 50));
        var lightness = PaperBalance.Lightness(paper);
        var marks = Blot.In(Region.DarkerThan(lightness, Blot.LevelOf(PenMarks.FaintestEdge)), lightness)
            .Where(mark => !mark.IsSpeck && !mark.ReachesEdgeOf(lightness))
            .ToList();

        // Fainter marks than a stroke are so near the noise that they all seem sharp.
        bool IsInk(Blot mark) => mark.Darkness > Pen.DarkestShowThrough
            || (mark.Darkness >= PenMarks.FaintestStroke && mark.SharpnessIn(lightness) >= Sharp);
        bool IsPunchedHole(Blot mark) => mark.Darkness > Pen.DarkestShowThrough
            && mark.Pixels.Area > 0.7 * mark.Box.Width * mark.Box.Height;

        var spread = marks.DistinctBy(mark => (parts * mark.Box.X / paper.Width, parts * mark.Box.Y / paper.Height));
        return spread.Count() >= FewestParts
            && marks.Where(mark => IsInk(mark) && !IsPunchedHole(mark)).Sum(mark => mark.CoreArea) <= AllowedInk;
    }
}
