using ScanStation.Forms.Boxes;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Stacking;

namespace ScanStation.Forms.Importing;

/// <summary>What scans show of one page of a form that was printed elsewhere. Its boxes have no names yet.</summary>
/// <param name="Layouts">The ways to read its cells, the likeliest first.</param>
/// <param name="IsFilled">Whether it comes from a single sheet that somebody had written on.</param>
internal sealed record LearntPage(
    double WidthMm, double HeightMm, IReadOnlyList<MmBox> Marks, List<List<MmBox>> Layouts,
    List<FoundTickBox> TickBoxes, Blank Blank, bool IsFilled)
{
    public List<MmBox> Cells => Layouts[0];

    /// <summary>The files that show it.</summary>
    public IReadOnlyList<SheetFile> Files { get; init; } = [];

    /// <summary>Where a machine printed something else on each sheet.</summary>
    public IReadOnlyList<MmBox> Changing { get; init; } = [];

    /// <summary>The boxes and pieces of writing that the likeliest layout leaves out.</summary>
    public IReadOnlyList<MmBox> LeftAside { get; init; } = [];

    /// <summary>Null where too few have written on it.</summary>
    public IReadOnlyList<UsualInk>? UsualInk { get; init; }

    /// <summary>Why it cannot be used as it is.</summary>
    public Message? Refusal { get; init; }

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
