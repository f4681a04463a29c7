namespace ScanStation.Imaging;

/// <summary>Where a row of samples starts in a scan, and the step from each to the next.</summary>
internal readonly record struct ScanLine(int X, int Y, int StepX, int StepY)
{
    /// <summary>Places are whole numbers of 1/65536 pixel, so that vector and scalar code agree exactly.</summary>
    public const int Unit = 1 << 16;
}
