using ScanStation.Forms.Inks;

namespace ScanStation.Forms.Cutting;

/// <summary>Measures what cleaning took from the middle of a cell, whichever step took it.</summary>
internal static class LostInk
{
    /// <summary>A reviewer's tick beside a word is less.</summary>
    private const double MostShare = 1.0 / 3;

    /// <summary>In pixels: a small letter. A cell may lose its dust.</summary>
    private const int LeastArea = 4 * Blot.LargestSpeckArea;

    /// <summary>Only ink counts that is at least half as dark as the pen, as shadows and stains are not.</summary>
    /// <param name="kept">The cell's own strokes.</param>
    /// <param name="explained">Those, its false starts, and the strokes of the cells around it.</param>
    public static bool IsMuch(CellMarks cell, Region kept, IEnumerable<Blot> explained, GreyImage lightness, Pen pen)
    {
        var level = Blot.LevelOf(pen.Darkness / 2);
        var dark = Region.Of(cell.Core.Intersect(lightness.Bounds)).DarkerIn(lightness, level);
        var lost = dark.Area - explained.Sum(mark => mark.Pixels.Clip(cell.Core).DarkerIn(lightness, level).Area);
        return lost >= LeastArea && lost >= MostShare * (lost + kept.DarkerIn(lightness, level).Area);
    }
}
