using ScanStation.Intake;
using ScanStation.Store.Records;
using ScanStation.Terminal;

namespace ScanStation.Pages.Review;

/// <summary>What the pages under Review share: the desk, and the decision that the Undo key would take back.</summary>
internal abstract class ReviewModel : StationModel
{
    protected const int DecisionsListed = 200;

    public Decision? LastDecision => Desk.History(DecisionsListed).Find(decision => decision.UndoneAt is null);

    protected ReviewDesk Desk => field ??= Service<ReviewDesk>();

    public static string PathOf(ReviewQueue queue) => $"/review/{Output.Name(queue)}";

    /// <summary>The address of what a decision was about.</summary>
    public static string PathOf(Decision decision) => decision.Kind switch
    {
        DecisionKind.Page => $"/review/pages?id={decision.PageId}",
        DecisionKind.Answer => $"/review/answers?id={decision.PageId}&subject={Uri.EscapeDataString(decision.Subject)}",
        _ => $"/review/samples?id={Sample.IdOf(decision.PageId, decision.Subject)}",
    };
}
