using ScanStation.Handwriting;
using ScanStation.Store.Records;

namespace ScanStation.Store.Decisions;

/// <summary>Finds what people typed for the lines of a sample that has no prompt.</summary>
internal sealed class TypedLines(IEnumerable<LineDecision> decisions, CropInk crop)
{
    private static readonly Doubt LeftOut = new(Check.Review, DoubtKind.LeftOut);

    private readonly List<(string? Text, Region Ink)> typed =
    [
        .. from decision in decisions
           from ink in crop.Locate(StoredMask.Read(decision.Mask)) ?? []
           select (decision.Text, ink),
    ];

    public string? TextOf(Region line) => typed.FindLast(decision => IsOn(decision.Ink, line)).Text;

    /// <summary>Marks the lines that a person has left out.</summary>
    public Segment Judged(Segment part) =>
        part is { Level: SegmentLevel.Line, Text: null } && typed.Exists(decision => IsOn(decision.Ink, part.Ink))
            ? part with { Doubts = [LeftOut], IsDecided = true }
            : part;

    /// <summary>A line that has since been cut otherwise is asked again.</summary>
    private static bool IsOn(Region typed, Region line) =>
        typed.Without(line).Area < 0.15 * typed.Area && line.Without(typed).Area < 0.15 * line.Area;
}
