namespace ScanStation.Handwriting.Layout;

/// <summary>Tells whether a loose image, which has no form to say so, holds a paragraph.</summary>
internal static class Paragraphs
{
    /// <summary>From this many words on, a text is taken for a paragraph even when it fits on one line.</summary>
    private const int FewestWords = 4;

    /// <summary>One line with its stems, legs and dots is never this many body heights high.</summary>
    private const double TallestLine = 2.6;

    /// <summary>
    /// Each of two real lines holds at least this share of the ink. A row of dots or a stray mark does not.
    /// </summary>
    private const double LeastLineShare = 0.12;

    /// <param name="text">Null for a method that may not use it.</param>
    public static bool IsOne(Writing writing, string? text)
    {
        var words = text?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
        if (words == 1 || writing.Area == 0 || writing.IsNoise)
        {
            return false;
        }

        return words >= FewestWords || HasSeveralLines(writing);
    }

    private static bool HasSeveralLines(Writing writing) =>
        writing.Box.Height > TallestLine * writing.BodyHeight()
        && LineFinder.Find(writing).Count(line => line.Area >= LeastLineShare * writing.Area) > 1;
}
