namespace ScanStation.Forms.Testing;

internal enum Verdict
{
    Passed,

    /// <summary>This sheet cannot tell.</summary>
    Unchecked,

    /// <summary>Either the scanner or the sheet is at fault.</summary>
    Doubted,

    Failed,
}

internal enum SheetCheck
{
    Resolution,
    Colour,
    Edges,
    Streaks,
    Dots,
}

/// <param name="Detail">What was measured, and what to do about it.</param>
internal sealed record SheetFinding(SheetCheck Check, Verdict Verdict, Message Detail);
