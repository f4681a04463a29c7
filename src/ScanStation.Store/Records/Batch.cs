namespace ScanStation.Store.Records;

/// <summary>Files that arrived together, in feed order.</summary>
internal sealed class Batch
{
    public required string Id { get; init; }

    public BatchKind Kind { get; init; }

    /// <summary>Names the work, so that the same work takes an interrupted batch up again.</summary>
    public required string Key { get; init; }

    public string? Scanner { get; set; }

    /// <summary>The scanner's settings as they were read back, in JSON.</summary>
    public string? ScannerSettings { get; set; }

    public BatchState State { get; set; }

    public DateTime StartedAt { get; init; }

    public DateTime? FinishedAt { get; set; }
}

internal enum BatchKind
{
    Ingest,
    Scanner,
    Inbox,
    Upload,

    /// <summary>Its writers are synthetic.</summary>
    Demo,
}

internal enum BatchState
{
    /// <summary>Being read, or left by a program that was stopped.</summary>
    Open,

    /// <summary>All that arrived is read, but more may follow.</summary>
    Interrupted,

    Finished,
}
