using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Store.Records;

/// <summary>One cell of one page. Its text, status and segments already take people's decisions into account.</summary>
internal sealed class Sample
{
    public required string Id { get; init; }

    public required string PageId { get; init; }

    public Page Page { get; init; } = null!;

    public required string Cell { get; init; }

    /// <summary>Its place among the page's cells, from 1.</summary>
    public int Position { get; init; }

    public Part Part { get; init; }

    /// <summary>What the form asked for; null for a cell without a prompt.</summary>
    public string? Prompt { get; init; }

    /// <summary>The label: the prompt, unless a person corrected it.</summary>
    public string? Text { get; set; }

    public SampleStatus Status { get; set; }

    /// <summary>Whether a person decided its status or its text.</summary>
    public bool IsReviewed { get; set; }

    /// <summary>Why the ink may not be the text.</summary>
    public string? Doubt { get; set; }

    /// <summary>What is wrong with the crop, whatever its ink spells. It is a doubt under any text.</summary>
    public string? Flaw { get; init; }

    public double Confidence { get; set; }

    /// <summary>The lead of a <see cref="PeerVerdict"/>, where that overrules the letter model.</summary>
    public double? PeerLead { get; set; }

    public string? Resembles { get; set; }

    // What the letter model said by itself, kept while it is overruled.
    public string? UnaidedDoubt { get; set; }

    public double? UnaidedConfidence { get; set; }

    /// <summary>Raised when learning changes its ligature calls, so that exports notice.</summary>
    public int? Revision { get; set; }

    public string? Features { get; set; }

    public double? FeatureScore { get; set; }

    public int SegmenterVersion { get; set; }

    /// <summary>The cell's box in the scan, as <see cref="StoredQuad"/> writes it.</summary>
    public required string Quad { get; init; }

    /// <summary>The stored path of the colour crop.</summary>
    public required string Image { get; init; }

    /// <summary>The stored path of the same crop with the handwriting alone.</summary>
    public required string Ink { get; init; }

    public long ImageChecksum { get; init; }

    public long InkChecksum { get; init; }

    public List<SampleSegment> Segments { get; } = [];

    public List<Ligature> Ligatures { get; } = [];

    public static string IdOf(string pageId, string cell) => $"{pageId}-{cell}";

    /// <summary>Takes what other writers' samples say in place of what they said before. Decisions stay.</summary>
    public void Hear(PeerVerdict? peers)
    {
        if (UnaidedConfidence is { } unaided)
        {
            (Doubt, Confidence) = (UnaidedDoubt, unaided);
        }

        (PeerLead, Resembles, UnaidedDoubt, UnaidedConfidence) = (null, null, null, null);
        var isJudged = Segmenter.Alignable(Text) is not null;
        var verdict = Flaw is null && (isJudged || peers?.IsUnlike == true)
            ? peers?.Overrule(Text ?? "", isJudged ? Confidence : null, Doubt)
            : null;
        if (verdict is var (confidence, doubt))
        {
            // The twin is kept, so that reprocessing lifts the same doubt.
            Resembles = peers!.TwinBeaten(Text ?? "", Doubt) ?? peers.Resembles;
            PeerLead = Math.Round(peers.Lead, 3);
            (UnaidedDoubt, UnaidedConfidence) = (Doubt, Confidence);
            (Doubt, Confidence) = (doubt, Math.Round(confidence, 3));
        }

        if (!IsReviewed && Status is (SampleStatus.Ok or SampleStatus.Flagged))
        {
            Status = Doubt is null ? SampleStatus.Ok : SampleStatus.Flagged;
        }
    }
}

internal enum SampleStatus
{
    Ok,
    Empty,
    Flagged,
    Rejected,
}
