using ScanStation.Handwriting.Labelling;
using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;
using ScanStation.Script;

namespace ScanStation.Handwriting;

/// <summary>Segments a paragraph whose text is known only line by line, and perhaps not for all.</summary>
internal static class FreeWriting
{
    /// <param name="textOf">Gives what was typed for a line's ink, if anything.</param>
    /// <returns>Also the texts of its lines, joined; null if there are none.</returns>
    public static (string? Text, Segmentation Found) Segment(Writing writing, Func<Region, string?> textOf)
    {
        var (texts, segments, ligatures) = (new List<string>(), new List<Segment>(), new List<LigatureCall>());
        var confidence = 1.0;
        foreach (var (i, line) in LineFinder.Find(writing).Index())
        {
            var text = textOf(Region.Union(line.Bodies));
            var (found, before) =
                (SegmentLine(line, text), texts.Sum(earlier => ArabicText.Parse(earlier).Letters.Count));
            segments.AddRange(found.Segments.Select(part => part with
            {
                FirstLetter = part.FirstLetter > 0 ? before + part.FirstLetter : 0,
                Line = i + 1,
            }));
            ligatures.AddRange(found.Ligatures.Select(call => call with { FirstLetter = before + call.FirstLetter }));
            texts.AddRange(text is null ? [] : [text]);
            confidence = Math.Min(confidence, found.Confidence);
        }

        var numbered = segments.GroupBy(part => part.Level)
            .SelectMany(level => level.Select((part, i) => part with { Number = i + 1 }));
        return (
            texts.Count > 0 ? string.Join(' ', texts) : null,
            new Segmentation([.. numbered], ligatures, confidence, Doubts: [], Features: "", FeatureScore: null));
    }

    /// <summary>The line keeps all its ink and exactly its text, whatever is found within it.</summary>
    private static Segmentation SegmentLine(Writing line, string? text)
    {
        var found = BlindMethods.Cut([line], isParagraph: true, bySkeleton: false);
        if (Segmenter.Alignable(text) is { } parsed)
        {
            found = AlignedMethod.Label(
                [new UnalignedText(found, [line], parsed, IsParagraph: true) { IsTyped = true }],
                LetterModel.Shipped)[0];
        }

        var aligned = found.Segments.First(part => part.Level == SegmentLevel.Line);
        var whole = aligned with
        {
            Ink = Region.Union(line.Bodies),
            Text = text,
            FirstLetter = text is null ? 0 : 1,
            Doubts = aligned.Doubts.Count > 0 ? aligned.Doubts : found.Doubts,
        };
        return found with { Segments = [whole, .. found.Segments.Where(part => part.Level != SegmentLevel.Line)] };
    }
}
