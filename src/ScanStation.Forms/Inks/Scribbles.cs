namespace ScanStation.Forms.Inks;

/// <summary>Finds where a pen has gone to and fro until the paper is covered, as no letter needs it to.</summary>
internal static class Scribbles
{
    /// <summary>In pixels: a small letter, blacked out. A filled loop or a fat dot has less ink.</summary>
    private const int LeastArea = 1000;

    /// <summary>And in squares of the pen's width, for a pen so bold that its letters fill up.</summary>
    private const double LeastPenSquares = 10;

    /// <summary>In pixels. What is flatter is a stroke that was drawn twice.</summary>
    private const int LeastSide = 27;

    /// <summary>A word is searched in pieces of this many pixels: about the width of a scribbled letter.</summary>
    private const int PieceWidth = 60;

    /// <summary>Whether a mark is a scribble as a whole.</summary>
    public static bool IsOne(Blot mark, Pen pen) => IsCovered(mark.Pixels, pen, margin: 0);

    /// <summary>Whether a mark has a scribble somewhere in it. Some piece of a word is dense by chance.</summary>
    public static bool IsIn(Blot mark, Pen pen)
    {
        const int step = PieceWidth / 4;
        var box = mark.Box;
        return mark.Pixels.Area >= LeastArea && Enumerable.Range(0, Math.Max(0, (box.Width - PieceWidth) / step + 1))
            .Select(i => mark.Pixels.Clip(box with { X = box.X + i * step, Width = PieceWidth }))
            .Any(piece => IsCovered(piece, pen, margin: 0.09));
    }

    private static bool IsCovered(Region ink, Pen pen, double margin)
    {
        var leastArea = Math.Max(LeastArea, LeastPenSquares * pen.Width * pen.Width);
        if (ink.Area < leastArea || Math.Min(ink.Box.Width, ink.Box.Height) < LeastSide)
        {
            return false;
        }

        // The more strokes lie side by side, the less of the paper they need to cover.
        var strokesInRow = (double)ink.Runs.Length / ink.Box.Height;
        var leastCover = strokesInRow >= 4.5 ? 0.48 : strokesInRow >= 2.1 ? 0.6 : 0.85;
        return ink.Area >= (leastCover + margin) * ConvexHull.AreaOf(ink);
    }
}
