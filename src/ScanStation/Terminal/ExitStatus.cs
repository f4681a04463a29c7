namespace ScanStation.Terminal;

internal enum ExitStatus
{
    Done = 0,
    Failed = 1,
    NeedsReview = 3,
}
