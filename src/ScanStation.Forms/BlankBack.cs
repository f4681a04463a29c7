using ScanStation.Forms.Inks;
using ScanStation.Forms.Placing;
using ScanStation.Imaging;

namespace ScanStation.Forms;

/// <summary>Tells the side of a sheet on which nothing is printed or written.</summary>
internal static class BlankBack
{
    /// <summary>Of a sheet's 6 by 6 parts. Show-through lies all over it, and a faint note does not.</summary>
    private const int FewestParts = 6;

    /// <summary>A pencil's stroke is at least this sharp, as <see cref="Blot.SharpnessIn"/> gives it.</summary>
    private const double Sharp = 0.66;

    /// <summary>Fainter marks are so near the noise that they all seem sharp.</summary>
    private const double FaintestStroke = 0.16;

    /// <summary>In pixels: a hair or a fleck in the paper.</summary>
    private const int AllowedInk = 300;

    public static bool Is(Scan scan, Overview overview) =>
        overview.IsBlank() || (!overview.HasDarkThings() && OnlyShowsThrough(scan.Image));

    private static bool OnlyShowsThrough(ColourImage scan)
    {
        const int parts = 6;
        var bounds = new PixelBox(0, 0, scan.Width, scan.Height);
        using var paper = scan.Crop(bounds.Inflate(-Math.Min(scan.Width, scan.Height) / 50));
        var lightness = PaperBalance.Lightness(paper);
        var marks = Blot.In(Region.DarkerThan(lightness, Blot.LevelOf(0.09)), lightness)
            .Where(mark => !mark.IsSpeck && !mark.ReachesEdgeOf(lightness))
            .ToList();
        bool IsInk(Blot mark) => mark.Darkness > Pen.DarkestShowThrough
            || (mark.Darkness >= FaintestStroke && mark.SharpnessIn(lightness) >= Sharp);
        bool IsPunchedHole(Blot mark) => mark.Darkness > Pen.DarkestShowThrough
            && mark.Pixels.Area > 0.7 * mark.Box.Width * mark.Box.Height;

        var spread = marks.DistinctBy(mark => (parts * mark.Box.X / paper.Width, parts * mark.Box.Y / paper.Height));
        return spread.Count() >= FewestParts
            && marks.Where(mark => IsInk(mark) && !IsPunchedHole(mark)).Sum(mark => mark.CoreArea) <= AllowedInk;
    }
}
