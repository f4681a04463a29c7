using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Checks;
using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Structure;
using ScanStation.Script;

namespace ScanStation.Handwriting.Labelling;

/// <summary>Some lines of handwriting, and the text that they should spell.</summary>
/// <param name="Blind">Its pieces are kept, and all of it where no letter is found.</param>
internal sealed record UnalignedText(Segmentation Blind, List<Writing> Lines, ParsedText Text, bool IsParagraph)
{
    /// <inheritdoc cref="PromptedInk.IsTyped"/>
    public bool IsTyped { get; init; }
}

/// <summary>Labels handwriting with its known text, from lines down to letters.</summary>
internal static class AlignedMethod
{
    private const int MostRefits = 3;

    /// <summary>Each stage is done for all the samples before the next.</summary>
    public static List<Segmentation> Label(List<UnalignedText> samples, LetterModel model)
    {
        var fits = samples.ConvertAll(sample => AlignedText.Fit(sample.Lines, sample.Text, sample.IsParagraph, model));
        var weighings = fits.ConvertAll(WeighedText.Of).ConvertAll(weighed => WithoutUnexplainedInk(weighed, model));
        var judged = weighings.Select((weighed, i) => Judge(samples[i], weighed)).ToList();
        var segmented = judged.ConvertAll(IfAnyLetter(WithSegments));
        var described = segmented.ConvertAll(IfAnyLetter(WithFeatures));
        var called = described.ConvertAll(IfAnyLetter(sample => WithLigatures(sample, model)));
        return called.ConvertAll(sample => sample.SoFar);
    }

    /// <summary>Fits the text again without it, since it has drawn letters away from their own ink.</summary>
    private static WeighedText WithoutUnexplainedInk(WeighedText weighed, LetterModel model)
    {
        var whole = weighed;
        for (var round = 0; round < MostRefits && UnexplainedInk.In(weighed.Aligned) is [_, ..] strokes; round++)
        {
            var (aligned, taken) = (weighed.Aligned, strokes.ConvertAll(stroke => stroke.Graph.Body));
            var rest = aligned.Lattice.Lines
                .Select(line =>
                    line.Writing with { Bodies = [.. line.Strokes.Except(strokes).Select(one => one.Graph.Body)] })
                .Where(line => line.Bodies.Count > 0)
                .ToList();
            var again = rest.Count > 0
                ? WeighedText.Of(AlignedText.Fit(rest, aligned.Text, aligned.IsParagraph, model))
                : weighed;
            weighed = again with { Unexplained = [.. weighed.Unexplained, Region.Union(taken)] };
        }

        if (weighed.Unexplained.Count == 0)
        {
            return weighed;
        }

        // If the rest is not plainly the text, some of the text's own ink may have been taken.
        var isParted = weighed.Aligned.IsParagraph || CellChecks.On(weighed).IsSound;
        return (isParted ? weighed : whole) with { HasUnexplainedInk = true };
    }

    private static Converter<Labelling, Labelling> IfAnyLetter(Func<Labelling, Segmentation> stage) =>
        sample => sample.WeighedText.Aligned.Written.Count == 0 ? sample : sample with { SoFar = stage(sample) };

    private static Labelling Judge(UnalignedText sample, WeighedText weighed)
    {
        var paragraph = sample.IsParagraph ? new ParagraphChecks(weighed) : null;
        var (confidence, doubts) = paragraph?.Whole ?? CellChecks.On(weighed);
        var judged = sample.Blind with { Confidence = confidence, Doubts = doubts };
        return new Labelling(weighed, paragraph, sample.Lines[0].StrokeWidth, sample.IsTyped, judged);
    }

    private static Segmentation WithSegments(Labelling sample)
    {
        var found = new AlignedSegments(sample.WeighedText, sample.Paragraph, sample.IsTyped);
        Segment[] segments =
        [
            .. sample.Paragraph is null ? [] : found.Lines(),
            .. found.Words(),
            .. found.SubWords(),
            .. found.Letters(),
            .. sample.SoFar.Segments.Where(segment => segment.Level == SegmentLevel.Piece),
        ];
        return sample.SoFar with { Segments = segments };
    }

    private static Segmentation WithFeatures(Labelling sample)
    {
        var spelled =
            from word in sample.SoFar.Segments
            where word is { Level: SegmentLevel.Word, Text: not null }
            select (new Writing(Components.Of(word.Ink), sample.StrokeWidth), ArabicText.Parse(word.Text!).Letters);
        var (features, score) = FeatureMatch.Of(spelled, sample.WeighedText.Aligned.UnitPixels);
        return sample.SoFar with { Features = features, FeatureScore = score };
    }

    private static Segmentation WithLigatures(Labelling sample, LetterModel model) =>
        sample.SoFar with { Ligatures = [.. LigatureJudge.Calls(sample.WeighedText.Aligned, model.Ligatures)] };

    /// <param name="Paragraph">Null for a cell.</param>
    private sealed record Labelling(
        WeighedText WeighedText, ParagraphChecks? Paragraph, double StrokeWidth, bool IsTyped, Segmentation SoFar);
}
