using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Tells a vowel mark that was left out from one that the aligner took for something else.</summary>
internal static class WrittenVowels
{
    // In letter lengths. The tanwin of an Alef is often put over the letter before it, or well after it.
    private const double Reach = 1;

    public static bool MayBeOn(WrittenGlyph glyph, AlignedText aligned)
    {
        bool IsNear(Stroke stroke) => stroke.Graph.Body.Box.GapTo(glyph.Body.Box) <= Reach * aligned.UnitPixels;

        // What lies low and after the letter is a full stop or a comma.
        bool IsOverOrUnder(Stroke stroke) => stroke.Graph.Body.Box is var box
            && (box.CentreY < glyph.Body.Box.CentreY || box.Right > glyph.Body.Box.X);

        var beside = aligned.Written.Where(other => Math.Abs(other.Place - glyph.Place) <= 1);
        var spare = beside.Where(other => other == glyph || other.Glyph.Vowels == 0).SelectMany(SpareStrokesOf);
        return glyph.Vowels.Count > 0 || spare.Concat(aligned.Stray.Where(IsOverOrUnder)).Any(IsNear)
            || IsCrossed(glyph);
    }

    /// <summary>Those beyond its body and its dots.</summary>
    private static IEnumerable<Stroke> SpareStrokesOf(WrittenGlyph glyph) =>
    [
        .. glyph.Fragments,
        .. glyph.Marks.Count > glyph.Glyph.Mark.Count ? glyph.Marks : [],
        .. glyph.Reading.Candidate.Strokes.Where(
            stroke => glyph.Reading.Candidate.Strokes.Length > 1 && stroke.Bodily < 0.5),
    ];

    /// <summary>Whether an Alef has more ink across its top than a stem has, as when the mark touches it.</summary>
    private static bool IsCrossed(WrittenGlyph glyph)
    {
        var box = glyph.Body.Box;
        var top = glyph.Body.Clip(box with { Height = box.Height / 2 });
        var foot = glyph.Body.Clip(box with { Y = box.Y + box.Height / 2 });
        return glyph.Glyph.Group == 'ا' && (top.Box.Width > top.Box.Height || top.Area > 1.5 * foot.Area);
    }
}
