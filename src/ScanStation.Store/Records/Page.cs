using ScanStation.Forms;
using ScanStation.Forms.Finding;

namespace ScanStation.Store.Records;

/// <summary>One frame of a scanned file. Its samples and answers count only while it is accepted.</summary>
internal sealed class Page
{
    public required string Id { get; init; }

    public required string ScanId { get; init; }

    public ScanFile Scan { get; init; } = null!;

    /// <summary>From 1.</summary>
    public int Frame { get; init; }

    public PageStatus Status { get; set; }

    /// <summary>Why it is not accepted.</summary>
    public PageReason? Reason { get; set; }

    /// <summary>Shortcomings of the scan that did not stop it from being read.</summary>
    public IReadOnlyList<Message> Notes { get; set; } = [];

    /// <summary>Also set on a page in review, or a duplicate, whose writer is known.</summary>
    public string? WriterId { get; set; }

    public Writer? Writer { get; set; }

    /// <summary>
    /// The scan of the same sheet that is held in its place. A duplicate shows nothing else; a page in review does.
    /// </summary>
    public string? DuplicateOf { get; set; }

    public string? DesignId { get; set; }

    /// <summary>The variant that its cells were cut by.</summary>
    public int? Variant { get; set; }

    /// <summary>Bit n is set for each variant n that has this same page.</summary>
    public long PossibleVariants { get; set; }

    /// <summary>Its number within the form.</summary>
    public int? Number { get; set; }

    /// <summary>From its code, where that was read.</summary>
    public string? Serial { get; set; }

    public double? TurnDegrees { get; set; }

    /// <summary>
    /// The <see cref="PageReading.Version"/> that read it; 0 where it must be read again in any case.
    /// </summary>
    public int ReaderVersion { get; set; }

    /// <summary>Whether a cell is torn, covered or cut off.</summary>
    public bool IsDamaged { get; set; }

    /// <summary>Whether its writer withdrew before it came, so that it is about to be erased.</summary>
    public bool IsWithdrawn { get; set; }

    public byte[]? Fingerprint { get; set; }

    /// <summary>How its handwriting looks; null where it has too little. It is personal data.</summary>
    public byte[]? Hand { get; set; }

    /// <summary>
    /// Null until its hand has been held against its form's, and then empty. But where it has changed places with
    /// another page, the id of that.
    /// </summary>
    public string? HandRival { get; set; }

    /// <summary>The stored path of a small picture of the scan as it came; null where it cannot be decoded.</summary>
    public string? Thumbnail { get; set; }

    public List<Sample> Samples { get; } = [];

    public List<Answer> Answers { get; } = [];

    /// <summary>Names the design's page that it shows; null where that is unknown.</summary>
    public string? PrintedPage => DesignId is null ? null : NameOf(DesignId, Variant, Number);

    public static string NameOf(string designId, int? variant, int? number) => $"{designId}/{variant}/{number}";

    /// <summary>A frame with nothing on it that was read.</summary>
    public static Page Unread(string scanId, int frame, PageStatus status, PageReason? reason) =>
        new() { Id = IdOf(scanId, frame), ScanId = scanId, Frame = frame, Status = status, Reason = reason };

    public static string IdOf(string scanId, int frame) => FormattableString.Invariant($"{scanId}-{frame}");

    /// <summary>The stored path of the folder that holds all that was derived from a page.</summary>
    public static string FolderOf(string pageId) => $"pages/{pageId[..2]}/{pageId}";
}

internal enum PageStatus
{
    Accepted,
    Review,
    Blank,
    Duplicate,

    /// <summary>It has no code, so its writer is settled by feed order when its batch ends.</summary>
    Waiting,

    /// <summary>A person set it aside.</summary>
    Discarded,
}
