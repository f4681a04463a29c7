using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Importing;

/// <summary>Finds the three alignment squares of a blank, if it has them.</summary>
internal static class PrintedSquares
{
    /// <summary>The cosine by which the corner between the three squares may miss a right angle.</summary>
    private const double MostShear = 0.04;

    private const double ShortestLegMm = 60;
    private const double MostAreaRatio = 1.6;

    /// <summary>
    /// The square at the right angle, the one level with it, and the one above or below it. A page with more like
    /// them has none, since any three would also fit in the wrong places.
    /// </summary>
    public static IReadOnlyList<MmBox> Of(Blank blank)
    {
        using var picture = ColourImage.From(blank.Image.Unpack());
        var squares = AlignmentSquares.Find(Overview.Of(picture));
        var triples =
            from corner in squares
            let like =
                squares.FindAll(other => Math.Max(other.Area / corner.Area, corner.Area / other.Area) <= MostAreaRatio)
            where like.Count == 3
            from level in like
            from upright in like
            let across = level.Centre - corner.Centre
            let down = upright.Centre - corner.Centre
            where Math.Min(across.Length(), down.Length()) >= Blank.Pixels(ShortestLegMm)
                && Math.Abs(across.X) > Math.Abs(across.Y)
            where Math.Abs(across.Dot(down)) <= MostShear * across.Length() * down.Length()
            select new[] { corner, level, upright };
        return [.. (triples.FirstOrDefault() ?? []).Select(BoxOf)];
    }

    private static MmBox BoxOf(Square square) => MmBox.Around(
        Blank.Millimetres(square.Centre),
        square.ReachAlong(new PixelPoint(1, 0)) / Blank.PixelsPerMm,
        square.ReachAlong(new PixelPoint(0, 1)) / Blank.PixelsPerMm).Rounded();
}
