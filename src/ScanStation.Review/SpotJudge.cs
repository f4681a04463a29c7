using ScanStation.Dataset;
using ScanStation.Dataset.Checking;
using ScanStation.Handwriting;
using ScanStation.Store.Decisions;

namespace ScanStation.Review;

/// <summary>
/// Takes a person's verdicts in a spot check. A label that is wrong counts in the error rate, and then leaves the
/// exports as it would in review.
/// </summary>
internal sealed class SpotJudge(Station station, string? reviewer)
{
    /// <param name="shown">The <see cref="SpotItem.Key"/> of each label that the person saw.</param>
    /// <param name="right">Of those that they found right.</param>
    public void Judge(int number, SpotKind kind, IReadOnlyCollection<string> shown, IReadOnlyCollection<string> right)
    {
        var checks = new SpotChecks(station);
        bool IsOpen(SpotItem item) => item.Kind == kind && item.IsWrong != true && shown.Contains(item.Key);
        var labels = checks.Labels(checks.Numbered(number), IsOpen).ToList();

        // The verdicts come first. A label that had left the exports would not be asked about again.
        checks.Keep(number, labels.Select(label => label.Item with { IsWrong = !right.Contains(label.Item.Key) }));
        var desk = new ReviewDesk(station, new Signature(reviewer));
        labels.FindAll(label => !right.Contains(label.Item.Key)).ForEach(label => Mend(desk, label));
    }

    /// <summary>A wrong word may be miswritten, not just badly cut, so the line that holds it goes too.</summary>
    private static void Mend(ReviewDesk desk, SpotLabel label)
    {
        var item = label.Item;
        if (item.Call is { } call)
        {
            desk.MarkLigature(item.SampleId, item.Letter, !call);
        }
        else if (item.Kind == SpotKind.Letters && !label.IsWholeSample)
        {
            desk.JudgePart(item.SampleId, SegmentLevel.Letter, item.Letter, isSound: false);
        }
        else if (label.Line is { } line)
        {
            desk.JudgePart(item.SampleId, SegmentLevel.Word, item.Letter, isSound: false);
            desk.JudgePart(item.SampleId, SegmentLevel.Line, line, isSound: false);
        }
        else
        {
            desk.RejectSample(item.SampleId);
        }
    }
}
