using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;

namespace ScanStation.Forms.Importing;

/// <summary>What scans show of one page of a form that was printed elsewhere. Its boxes have no names yet.</summary>
/// <param name="IsFilled">Whether it comes from a single sheet that somebody had written on.</param>
internal sealed record LearntPage(
    double WidthMm, double HeightMm, IReadOnlyList<MmBox> Marks, List<MmBox> Cells, List<FoundTickBox> TickBoxes,
    Blank Blank, bool IsFilled)
{
    /// <summary>How many sheets it was learnt from.</summary>
    public int Sheets { get; init; } = 1;

    /// <summary>How many boxes hold print, and are not for writing in.</summary>
    public int PrintedBoxes { get; init; }

    /// <summary>Of the writing on that sheet; null where there is too little.</summary>
    public byte[]? SourceFingerprint { get; init; }

    /// <summary>What a person should check, each as a clause.</summary>
    public IReadOnlyList<Message> Doubts { get; init; } = [];

    public KnownPage AsKnownPage()
    {
        var page = new DesignPage(
            1, 1, WidthMm, HeightMm, Marks, [.. Cells.Select(box => new Cell("", Part.Ligative, null, box))],
            [.. TickBoxes.Select(tick => new Choice("", "", tick.Box, tick.IsRound))], IsFromFilledScan: IsFilled);
        return new KnownPage("", new Design("", IsImported: true, [page]), page, () => Blank);
    }
}
