using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Store.Decisions;
using ScanStation.Store.Gating;

namespace ScanStation.Intake.Reading;

/// <summary>
/// Gives the samples of a page their text, status, segments and ligatures: from their ink, then from people's
/// decisions. Add them all and then finish, since they are segmented sooner together.
/// </summary>
internal sealed class SampleLabeller(Station station, PageDecisions decisions)
{
    private readonly List<Written> written = [];

    /// <summary>All the handwriting that has been added.</summary>
    public List<Region> Bodies { get; } = [];

    public static void Label(Station station, Sample sample, GreyImage ink, PageDecisions decisions)
    {
        var labeller = new SampleLabeller(station, decisions);
        labeller.Add(sample, ink);
        labeller.Finish();
    }

    /// <param name="ink">Is not needed afterwards.</param>
    public void Add(Sample sample, GreyImage ink)
    {
        var correctedText = decisions.All<string>(DecisionKind.Text, sample.Cell).LastOrDefault();
        var peers = sample is { PeerLead: { } lead, Resembles: { } resembles }
            ? new PeerComparison(lead, resembles)
            : null;
        sample.Revision = null;
        GiveText(sample, correctedText ?? sample.Prompt);
        sample.SegmenterVersion = Segmenter.Version;
        sample.Segments.Clear();
        sample.Ligatures.Clear();
        sample.IsBlank = !ink.Pixels.AsSpan(0, ink.Width * ink.Height).ContainsAnyExcept(GreyImage.White);
        if (sample.IsBlank)
        {
            SampleVerdict.Renew(sample);
            return;
        }

        var allInk = decisions.About(sample.Cell).Any() ? Region.DarkerThan(ink, GreyImage.White) : Region.Empty;
        var prompted = PromptedInk.Of(ink, sample.Text, isParagraph: sample.Part == Part.Unligative);
        var crop = new CropInk(allInk, () => ImageFile.ReadGrey(station.PathOf(sample.Image)));
        var one = new Written(sample, prompted with { IsTyped = correctedText is not null }, crop, peers);
        Bodies.AddRange(one.Ink.Writing.IsNoise ? [] : one.Ink.Writing.Bodies);
        var lines = decisions.All<LineDecision>(DecisionKind.Line, sample.Cell).OfType<LineDecision>().ToList();
        if (sample.Text is null && lines.Count > 0 && one.Ink.Writing is { Area: > 0, IsNoise: false })
        {
            LabelByLines(one, new TypedLines(lines, one.Crop));
        }
        else
        {
            written.Add(one);
        }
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

    private void GiveText(Sample sample, string? text)
    {
        var isAccepted = decisions.VerdictOn(sample.Cell, text);
        (sample.Text, sample.IsReviewed, sample.IsRejected) = (text, isAccepted is not null, isAccepted == false);
    }

    private void LabelByLines(Written one, TypedLines typed)
    {
        var (text, found) = FreeWriting.Segment(one.Ink.Writing, typed.TextOf);
        GiveText(one.Sample, text);
        Label(one, found with { Segments = [.. found.Segments.Select(typed.Judged)] });
    }

    private void Label(Written one, Segmentation found)
    {
        var (sample, _, crop, peers) = one;
        (sample.FitDoubts, sample.FitConfidence) = (found.Doubts, Math.Round(found.Confidence, 3));
        sample.Features = found.Features;
        sample.FeatureScore = found.FeatureScore is { } score ? Math.Round(score, 3) : null;

        var segments = Decided(found.Segments, sample, crop);
        sample.Segments.AddRange(segments.Select(segment => SampleSegment.Of(sample.Id, segment)));
        SampleVerdict.Renew(sample, peers);
        var marked = decisions.All<LigatureDecision>(DecisionKind.Ligature, sample.Cell);
        sample.Ligatures.AddRange(found.Ligatures.Select(call => ToLigature(sample, call, marked)));
    }

    /// <summary>Repairs come first, in their order, and then what people said of the parts that they make.</summary>
    private IReadOnlyList<Segment> Decided(IReadOnlyList<Segment> segments, Sample sample, CropInk crop)
    {
        foreach (var made in decisions.About(sample.Cell))
        {
            segments = made.Kind switch
            {
                DecisionKind.Cut when PageDecisions.ValueOf<CutDecision>(made) is { } cut && cut.Text == sample.Text =>
                    LetterCuts.Apply(segments, cut, crop),
                DecisionKind.Stroke when PageDecisions.ValueOf<StrokeDecision>(made) is { } given
                    && given.Text == sample.Text =>
                        GivenStrokes.Apply(segments, given, crop),
                _ => segments,
            };
        }

        return decisions.All<PartDecision>(DecisionKind.Part, sample.Cell).OfType<PartDecision>()
            .Aggregate(segments, (parts, verdict) => verdict.Text == sample.Text
                ? PartDecisions.Apply(parts, verdict, isTyped: sample.Prompt is null)
                : PartDecisions.ApplyByInk(parts, verdict, crop));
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

    private sealed record Written(Sample Sample, PromptedInk Ink, CropInk Crop, PeerComparison? Peers);
}
