using ScanStation.Forms.Designs;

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

    /// <summary>Whether its ink is all white.</summary>
    public bool IsBlank { get; set; }

    /// <summary>What the check of its crop found, whatever its ink spells.</summary>
    public DoubtKind? Flaw { get; init; }

    // What the check of its ink against its text found.
    public IReadOnlyList<Doubt> FitDoubts { get; set; } = [];

    public double FitConfidence { get; set; }

    // What the check against other writers found, where that overrules the fit: a PeerComparison.
    public double? PeerLead { get; set; }

    public string? Resembles { get; set; }

    /// <summary>Whether a person decided its status or its text.</summary>
    public bool IsReviewed { get; set; }

    public bool IsRejected { get; set; }

    // The verdict on all the above. Only the gate sets these.
    public SampleStatus Status { get; set; }

    public IReadOnlyList<Doubt> Doubts { get; set; } = [];

    public double Confidence { get; set; }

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
}

internal enum SampleStatus
{
    Ok,
    Empty,
    Flagged,
    Rejected,
}
