namespace ScanStation.Forms.Finding;

/// <summary>A known page at one of the places where it may lie.</summary>
internal sealed record PlacedPage(KnownPage Known, PageCandidate PageCandidate)
{
    public PlacedScan Scan => PageCandidate.Scan;

    /// <summary>Between pages that ask for the same things, no choice can give a wrong label.</summary>
    public bool AsksTheSame(PlacedPage other)
    {
        var (first, second) = (Known.Page, other.Known.Page);
        return first.Page == second.Page
            && first.Cells.Select(cell => (cell.Id, cell.Text))
                .SequenceEqual(second.Cells.Select(cell => (cell.Id, cell.Text)))
            && first.Choices.Select(box => (box.Field, box.Value))
                .SequenceEqual(second.Choices.Select(box => (box.Field, box.Value)));
    }
}

/// <summary>Chooses among pages that lie in the same place by the spots where their lettering differs.</summary>
internal static class VariantPicker
{
    public static PlacedPage Best(List<PlacedPage> rivals) => NewestTwin(rivals.Aggregate(Better), rivals);

    /// <summary>The rivals that the scan does not plainly speak against.</summary>
    public static List<PlacedPage> Unbeaten(PlacedPage winner, List<PlacedPage> rivals) =>
        rivals.FindAll(rival => rival != winner && !Beats(winner, rival));

    private static bool Beats(PlacedPage first, PlacedPage second) =>
        first.Known.Lettering.DifferenceFrom(second.Known.Lettering).IsPlainlyFirst(first.Scan);

    private static PlacedPage Better(PlacedPage holder, PlacedPage challenger)
    {
        var difference = holder.Known.Lettering.DifferenceFrom(challenger.Known.Lettering);
        return difference.Vote(holder.Scan) < 0 ? challenger : holder;
    }

    /// <summary>Where versions of a design look alike, all of a form's pages must go to the same one.</summary>
    private static PlacedPage NewestTwin(PlacedPage winner, List<PlacedPage> rivals)
    {
        bool IsTwin(PlacedPage rival) =>
            rival.Known.Page.Variant == winner.Known.Page.Variant && rival.AsksTheSame(winner) && !Beats(winner, rival);
        return rivals.First(rival => rival == winner || IsTwin(rival));
    }
}
