using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Store.Decisions;
using ScanStation.Store.Records;

namespace ScanStation.Intake.Reading;

/// <summary>
/// Gives the samples of a page their text, status, segments and ligatures: from their ink, then from people's
/// decisions. Add them all and then finish, since they are segmented sooner together.
/// </summary>
internal sealed class SampleLabeller(PageDecisions decisions)
{
    private readonly List<Written> written = [];

    public static void Label(Sample sample, GreyImage ink, PageDecisions decisions)
    {
        var labeller = new SampleLabeller(decisions);
        labeller.Add(sample, ink);
        labeller.Finish();
    }

    /// <param name="ink">Is not needed afterwards.</param>
    public void Add(Sample sample, GreyImage ink)
    {
        var correctedText = decisions.All<string>(DecisionKind.Text, sample.Cell).LastOrDefault();
        var isAccepted = decisions.All<bool?>(DecisionKind.Sample, sample.Cell).LastOrDefault();
        var peers = sample is { PeerLead: { } lead, Resembles: { } resembles }
            && sample.Text == (correctedText ?? sample.Prompt)
            ? new PeerVerdict(lead, resembles)
            : null;
        (sample.UnaidedConfidence, sample.Revision) = (null, null);
        sample.Text = correctedText ?? sample.Prompt;
        sample.IsReviewed = correctedText is not null || isAccepted is not null;
        sample.SegmenterVersion = Segmenter.Version;
        sample.Segments.Clear();
        sample.Ligatures.Clear();
        if (!ink.Pixels.AsSpan(0, ink.Width * ink.Height).ContainsAnyExcept(GreyImage.White))
        {
            // What is out of the picture may have been written.
            sample.Doubt = sample.Flaw;
            sample.Status = sample.Flaw is null || sample.IsReviewed ? SampleStatus.Empty : SampleStatus.Flagged;
            return;
        }

        var hasGivenStrokes = decisions.About(sample.Cell).Any(made => made.Kind == DecisionKind.Stroke);
        written.Add(new Written(
            sample, PromptedInk.Of(ink, sample.Text, isParagraph: sample.Part == Part.Unligative),
            hasGivenStrokes ? Region.DarkerThan(ink, GreyImage.White) : Region.Empty, isAccepted, peers));
    }

    public void Finish()
    {
        var found = Segmenter.Segment(written.Select(sample => sample.Ink));
        for (var i = 0; i < found.Count; i++)
        {
            Label(written[i], found[i]);
        }

        written.Clear();
    }

    /// <summary>A paragraph is flagged for as long as one of its lines waits for a person.</summary>
    public static void SetSegments(Sample sample, IReadOnlyList<Segment> segments)
    {
        sample.Segments.AddRange(segments.Select(segment => SampleSegment.Of(sample.Id, segment)));
        var isAsked = segments.Any(line => line is { Level: SegmentLevel.Line, Doubt: not null, IsDecided: false });
        if (!sample.IsReviewed && new Soundness(sample).IsByParts)
        {
            sample.Status = isAsked ? SampleStatus.Flagged : SampleStatus.Ok;
        }
    }

    private void Label(Written one, Segmentation found)
    {
        var (sample, _, allInk, isAccepted, peers) = one;
        sample.Doubt = sample.Flaw ?? found.Doubt;
        sample.Confidence = Math.Round(found.Confidence, 3);
        sample.Features = found.Features;
        sample.FeatureScore = found.FeatureScore is { } score ? Math.Round(score, 3) : null;

        // Whoever types the text has read the ink, which settles the doubt.
        sample.Status = isAccepted == false ? SampleStatus.Rejected
            : sample.Doubt is null || sample.IsReviewed ? SampleStatus.Ok
            : SampleStatus.Flagged;

        sample.Hear(peers);

        SetSegments(sample, Decided(found.Segments, sample, allInk));
        var marked = decisions.All<LigatureDecision>(DecisionKind.Ligature, sample.Cell);
        sample.Ligatures.AddRange(found.Ligatures.Select(call => ToLigature(sample, call, marked)));
    }

    /// <summary>Repairs come first, in their order, and then what people said of the parts that they make.</summary>
    private IReadOnlyList<Segment> Decided(IReadOnlyList<Segment> segments, Sample sample, Region allInk)
    {
        foreach (var made in decisions.About(sample.Cell))
        {
            segments = made.Kind switch
            {
                DecisionKind.Cut when PageDecisions.ValueOf<CutDecision>(made) is { } cut && cut.Text == sample.Text =>
                    LetterCuts.Apply(segments, cut),
                DecisionKind.Stroke when PageDecisions.ValueOf<StrokeDecision>(made) is { } given
                    && given.Text == sample.Text =>
                    GivenStrokes.Apply(segments, given, allInk),
                _ => segments,
            };
        }

        return decisions.All<PartDecision>(DecisionKind.Part, sample.Cell).OfType<PartDecision>()
            .Where(verdict => verdict.Text == sample.Text)
            .Aggregate(segments, PartVerdicts.Apply);
    }

    private static Ligature ToLigature(Sample sample, LigatureCall call, List<LigatureDecision?> marked)
    {
        var decision = marked.FindLast(made => made?.Text == sample.Text && made?.FirstLetter == call.FirstLetter);
        return new Ligature
        {
            SampleId = sample.Id,
            FirstLetter = call.FirstLetter,
            Pair = call.Pair,
            IsLigature = decision?.IsLigature ?? call.IsLigature,
            Confidence = decision is null ? Math.Round(call.Confidence, 3) : 1,
            IsDecided = decision is not null,
            Evidence = call.Evidence,
        };
    }

    /// <param name="AllInk">Empty unless a person has given strokes to its letters.</param>
    private sealed record Written(Sample Sample, PromptedInk Ink, Region AllInk, bool? IsAccepted, PeerVerdict? Peers);
}
