using ScanStation.Review;
using ScanStation.Review.Items;
using ScanStation.Store.Decisions;
using ScanStation.Terminal;

namespace ScanStation.Pages.Review;

/// <summary>What the pages under Review share: the desk, and the decisions that the Undo key would take back.</summary>
internal abstract class ReviewModel : StationModel
{
    /// <summary>Null on a page that is of no one queue.</summary>
    public virtual ReviewQueue? Tab => null;

    public List<Decision> LastDecisions => field ??= new DecisionHistory(Station).LastOf(Reviewer);

    protected ReviewDesk Desk => field ??= new ReviewDesk(Station, new Signature(Reviewer));

    protected ReviewScreens Room => Service<ReviewScreens>();

    /// <summary>The address that works through a queue in the quickest way.</summary>
    public static string PathOf(ReviewQueue queue) => queue is ReviewQueue.Pages or ReviewQueue.Texts
        ? SinglePathOf(queue)
        : $"/review/screen/{Output.Name(queue)}";

    /// <summary>The address that shows one item for a closer look.</summary>
    public static string PathOf(ReviewItem item) =>
        $"{SinglePathOf(item.Queue)}?id={item.Id}"
            + (item.Subject is "" ? "" : $"&subject={Uri.EscapeDataString(item.Subject)}");

    /// <summary>The address of what a decision was about.</summary>
    public static string PathOf(Decision decision) => PathOf(ScreenChoice.Of(decision).Item);

    public static string SinglePathOf(ReviewQueue queue) =>
        queue is ReviewQueue.Lines or ReviewQueue.Transcripts or ReviewQueue.Letters
            ? SinglePathOf(ReviewQueue.Samples)
            : $"/review/{Output.Name(queue)}";
}
