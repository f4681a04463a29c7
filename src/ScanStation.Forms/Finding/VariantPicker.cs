namespace ScanStation.Forms.Finding;

/// <summary>A known page at one of the places where it may lie.</summary>
internal sealed record Entry(KnownPage Known, Candidate Candidate)
{
    public PlacedScan Scan => Candidate.Scan;

    /// <summary>Between pages that ask for the same things, no choice can give a wrong label.</summary>
    public bool AsksTheSame(Entry other)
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
    public static Entry Best(List<Entry> rivals) => NewestTwin(rivals.Aggregate(Better), rivals);

    /// <summary>The rivals that the scan does not plainly speak against.</summary>
    public static List<Entry> Unbeaten(Entry winner, List<Entry> rivals) =>
        rivals.FindAll(rival => rival != winner && !Beats(winner, rival));

    private static bool Beats(Entry first, Entry second) =>
        first.Known.Lettering.DifferenceFrom(second.Known.Lettering).IsPlainlyFirst(first.Scan);

    private static Entry Better(Entry holder, Entry challenger)
    {
        var difference = holder.Known.Lettering.DifferenceFrom(challenger.Known.Lettering);
        return difference.Vote(holder.Scan) < 0 ? challenger : holder;
    }

    /// <summary>Where versions of a design look alike, all of a form's pages must go to the same one.</summary>
    private static Entry NewestTwin(Entry winner, List<Entry> rivals)
    {
        bool IsTwin(Entry rival) =>
            rival.Known.Page.Variant == winner.Known.Page.Variant && rival.AsksTheSame(winner) && !Beats(winner, rival);
        return rivals.First(rival => rival == winner || IsTwin(rival));
    }
}
