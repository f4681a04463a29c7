namespace ScanStation.Imaging.Warping;

/// <summary>Where a row of samples starts in a scan, and the step from each to the next.</summary>
internal readonly record struct ScanLine(int X, int Y, int StepX, int StepY)
{
    /// <summary>Places are whole numbers of 1/65536 pixel, so that vector and scalar code agree exactly.</summary>
    public const int Unit = 1 << 16;

    /// <summary>Whether it lies before this column and this row, and in the scan, for so many steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StaysWithin(int column, int row, long steps) =>
        IsInside(X, StepX * steps, column) && IsInside(Y, StepY * steps, row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInside(long start, long length, int end) =>
        Math.Min(start, start + length) >= 0 && Math.Max(start, start + length) < (long)end * Unit;
}
