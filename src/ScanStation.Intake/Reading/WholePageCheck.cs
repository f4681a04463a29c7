using ScanStation.Forms.Finding;
using ScanStation.Handwriting;

namespace ScanStation.Intake.Reading;

/// <summary>Doubts a page on which so much is wrong that the cells which seem right may do so by luck.</summary>
internal static class WholePageCheck
{
    // A careless writer leaves out a quarter of the dots, and fails a third of the cells.
    private const double MostDotsLacking = 0.55;
    private const double MostUnlike = 0.75;
    private const int FewestDotted = 15;
    private const int FewestCells = 8;

    // Writers leave the dots off the other letters by habit.
    private const string AlwaysDotted = "بتثجخذزشضظغ";

    public static PageReason? Of(IReadOnlyList<Sample> samples)
    {
        var dotted = samples.SelectMany(sample => sample.Segments)
            .Where(part => part.Level == SegmentLevel.Letter)
            .Where(part => part.Text is [var letter, ..] && AlwaysDotted.Contains(letter))
            .ToList();
        var lacking = dotted.FindAll(letter => letter.Doubts.Any(
            doubt => doubt.Kind is DoubtKind.NoDots or DoubtKind.OtherDots));
        var judged = samples.Where(sample => !sample.IsBlank && Segmenter.Alignable(sample.Text) is not null).ToList();
        var unlike = judged.Count(sample => sample.FitDoubts.Count > 0);

        // A scanner takes the dots of every letter, and a writer may forget those of one.
        var isOfScanner = lacking.DistinctBy(letter => letter.Text![0]).Count() > 1;
        var cause = isOfScanner && dotted.Count >= FewestDotted && lacking.Count > MostDotsLacking * dotted.Count
            ? Say.PageLacksDots(lacking.Count, dotted.Count)
            : judged.Count >= FewestCells && unlike > MostUnlike * judged.Count
                ? Say.PageUnlikeTexts(unlike, judged.Count)
                : null;
        return cause is null ? null : new PageReason(ReasonKind.DamagedPage, cause);
    }
}
