namespace ScanStation.Scanning;

/// <summary>How long a driver is waited for, and how often a safe failure is tried again.</summary>
internal sealed record ScanPatience
{
    /// <summary>For each step but the last. Long enough for a lamp to warm up, or a network scanner to wake.</summary>
    public TimeSpan Step { get; init; } = TimeSpan.FromSeconds(120);

    /// <summary>For closing the scanner, and for each step after a cancel.</summary>
    public TimeSpan Closing { get; init; } = TimeSpan.FromSeconds(10);

    public int Retries { get; init; } = 3;

    /// <summary>Doubles with each retry.</summary>
    public TimeSpan FirstRetryDelay { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>Between two questions to a network scanner that is not ready.</summary>
    public TimeSpan Poll { get; init; } = TimeSpan.FromSeconds(1);

    public TimeSpan For(ScanStep step) => step == ScanStep.Closing ? Closing : Step;
}
