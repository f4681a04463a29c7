namespace ScanStation.Store.Records;

/// <summary>A file as it arrived. Each of its frames becomes a page; one without a page is still to be read.</summary>
internal sealed class ScanFile
{
    /// <summary>From its content and its source.</summary>
    public required string Id { get; init; }

    public required string BatchId { get; init; }

    public Batch Batch { get; init; } = null!;

    /// <summary>Its turn in the batch, from 1. A gap stands for a file that an earlier batch already held.</summary>
    public int Position { get; init; }

    public required string Source { get; init; }

    /// <summary>The stored path of the kept copy, which files with the same bytes share.</summary>
    public required string Original { get; set; }

    public required string Sha256 { get; set; }

    public int FrameCount { get; set; }

    /// <summary>The earlier file with the same bytes, if there is one.</summary>
    public string? CopyOf { get; set; }
}
