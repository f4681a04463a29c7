using ScanStation.Forms;
using ScanStation.Forms.Drafting;

namespace ScanStation.Views;

/// <param name="Ids">For each box, the id that it will have; empty for a tick box.</param>
/// <param name="Order">The boxes' indexes in reading order, the tick boxes first.</param>
internal sealed record DraftPageView(
    double WidthMm, double HeightMm, IReadOnlyList<DraftBox> Boxes, string[] Ids, List<int> Order);

/// <summary>A draft as the page's script gets it.</summary>
/// <param name="State">Null where the script's change was refused.</param>
/// <param name="Problem">What keeps it from being saved.</param>
internal sealed record DraftView(List<DraftPageView> Pages, string? State, string? Problem)
{
    public static DraftView Of(Draft draft, Language language)
    {
        var pages = draft.Pages.Zip(draft.CellIds(), (page, ids) => new DraftPageView(
            page.Paper.WidthMm, page.Paper.HeightMm, page.Boxes, ids,
            [.. draft.Order(page, ofCells: false), .. draft.Order(page, ofCells: true)]));
        try
        {
            draft.ToDesign();
            return new DraftView([.. pages], draft.State, Problem: null);
        }
        catch (FormException error)
        {
            return new DraftView([.. pages], draft.State, language[error.Explanation]);
        }
    }
}

/// <summary>All that the page's script can change.</summary>
/// <param name="Boxes">Of each page.</param>
/// <param name="State">Of the draft that it was made to.</param>
internal sealed record DraftEdit(string State, string Name, bool LeftToRight, List<List<DraftBox>> Boxes)
{
    public Draft ApplyTo(Draft draft)
    {
        var hasNull = Boxes.Exists(boxes => boxes is null || boxes.Exists(box => box is null));
        if (hasNull || Boxes.Count != draft.Pages.Count)
        {
            throw new StationException(Say.BoxesUnreadable);
        }

        var pages = draft.Pages.Zip(Boxes, (page, boxes) => page with { Boxes = boxes });
        return draft with { Name = Name, LeftToRight = LeftToRight, Pages = [.. pages] };
    }
}
