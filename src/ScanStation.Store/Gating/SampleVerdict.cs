using ScanStation.Handwriting;
using ScanStation.Handwriting.Checks;
using ScanStation.Store.Records;

namespace ScanStation.Store.Gating;

/// <summary>
/// What may be done with a sample, given its checks' doubts and people's decisions. It is stored with the sample, and
/// exports, statistics, views and review all go by that.
/// </summary>
/// <param name="IsOpen">Whether it may go out, whole or line by line.</param>
/// <param name="Parts">The lines, words and letters that may go out.</param>
internal sealed record SampleVerdict(
    SampleStatus Status, double Confidence, IReadOnlyList<Doubt> Doubts, bool IsOpen, HashSet<SampleSegment> Parts)
{
    /// <param name="sample">With its segments.</param>
    public static SampleVerdict On(Sample sample)
    {
        var peers = sample is { PeerLead: { } lead, Resembles: { } other } ? new PeerComparison(lead, other) : null;
        var ink = Overruled(sample, peers) ?? new Assessment(sample.FitConfidence, sample.FitDoubts);
        List<Doubt> doubts = sample.Flaw is { } flaw ? [new Doubt(Check.Crop, flaw), .. ink.Doubts] : [.. ink.Doubts];
        var asked = sample.Segments.FindAll(part => part.IsAsked);

        // A paragraph's doubts lie in certain lines, and leave the rest alone.
        var isByLines = (sample.Flaw is null || sample.IsReviewed)
            && sample.Segments.Exists(line => line is { Level: SegmentLevel.Line, IsDecided: true } || line.IsAsked);
        var isDoubted = !sample.IsReviewed && (isByLines ? asked.Count > 0 : doubts.Count > 0);
        var status = sample switch
        {
            _ when isDoubted => SampleStatus.Flagged,
            { IsBlank: true } => SampleStatus.Empty,
            { IsRejected: true } => SampleStatus.Rejected,
            _ => SampleStatus.Ok,
        };
        var isOpen = status == SampleStatus.Ok || (isDoubted && isByLines);
        var parts = new SoundParts(sample, isByLines, isDoubted: doubts.Count > 0);
        return new SampleVerdict(
            status,
            Math.Round(ink.Confidence, 3),
            doubts.Count > 0 ? doubts : [.. asked.SelectMany(line => line.Doubts)],
            isOpen,
            isOpen ? [.. sample.Segments.Where(parts.Include)] : []);
    }

    /// <summary>Whoever changes what a verdict rests on calls this, and saves the sample with its segments.</summary>
    public static void Renew(Sample sample)
    {
        var verdict = On(sample);
        (sample.Status, sample.Confidence, sample.Doubts) = (verdict.Status, verdict.Confidence, verdict.Doubts);
        sample.Segments.ForEach(part => part.GoesOut = verdict.Parts.Contains(part));
    }

    /// <summary>Takes what other writers' samples say in place of what they said before.</summary>
    public static void Renew(Sample sample, PeerComparison? peers)
    {
        // The twin is kept, so that the same doubt is lifted whenever the verdict is renewed.
        // What they say of a corrected sample's prompt is kept for an undo.
        (sample.PeerLead, sample.Resembles) =
            peers is not null && (sample.Text != sample.Prompt || Overruled(sample, peers) is not null)
            ? (peers.Lead, peers.TwinBeaten(sample.Text ?? "", sample.FitDoubts) ?? peers.Resembles)
            : default((double?, string?));
        Renew(sample);
    }

    /// <summary>Null where the fit of the ink to its text stands.</summary>
    private static Assessment? Overruled(Sample sample, PeerComparison? peers)
    {
        if (peers is null || sample.Flaw is not null || sample.Text != sample.Prompt)
        {
            return null;
        }

        var fit =
            Segmenter.Alignable(sample.Text) is null ? null : new Assessment(sample.FitConfidence, sample.FitDoubts);
        return fit is not null || peers.IsUnlike ? peers.Overrule(sample.Text ?? "", fit) : null;
    }
}
