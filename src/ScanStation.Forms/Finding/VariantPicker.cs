using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Finding;

/// <summary>Chooses by their lettering among the pages whose rules fit a scan. A close call is not made.</summary>
internal static class VariantPicker
{
    public static PageSearch Pick(IReadOnlyList<Candidate> candidates, FormCode? code)
    {
        var entries = candidates
            .SelectMany(candidate => candidate.Pages.Select(page => new Entry(page, candidate.Scan)))
            .Where(entry => code is null || entry.Known.Page.Page == code.Page);

        // Lettering can only be compared between pages that lie in the same place.
        var finals = entries.GroupBy(entry => (entry.QuarterTurns, string.Concat(entry.Known.Page.Marks)))
            .Select(sameWay => sameWay.DistinctBy(entry => entry.Known).ToList())
            .Select(rivals => (Winner: NewestTwin(rivals.Aggregate(Better), rivals), Rivals: rivals))
            .Where(final => final.Winner.Known.Lettering.IsPrintedOn(final.Winner.Scan))
            .ToList();
        if (finals.Count == 0)
        {
            return PageSearch.Failed("unknown page: it has the boxes of a known form, but other print. " +
                "Learn its form with 'forms import', or name the page in review");
        }

        var (winner, rivals) = finals[0];
        var other = finals.Select(final => final.Winner).FirstOrDefault(
            other => other.QuarterTurns != winner.QuarterTurns || !AsksTheSame(other.Known.Page, winner.Known.Page));
        return other is null ? Confirm(winner, rivals, code) : Ambiguous(winner, other);
    }

    private static Entry Better(Entry holder, Entry challenger)
    {
        var difference = holder.Known.Lettering.DifferenceFrom(challenger.Known.Lettering);
        return difference.Vote(holder.Scan) < 0 ? challenger : holder;
    }

    /// <summary>Where versions of a design look alike, all of a form's pages must go to the same one.</summary>
    private static Entry NewestTwin(Entry winner, List<Entry> rivals) => rivals.First(rival => rival == winner
        || (rival.Known.Page.Variant == winner.Known.Page.Variant
            && AsksTheSame(rival.Known.Page, winner.Known.Page)
            && !winner.Known.Lettering.DifferenceFrom(rival.Known.Lettering).IsPlainlyFirst(winner.Scan)));

    private static PageSearch Confirm(Entry winner, List<Entry> rivals, FormCode? code)
    {
        var variants = new List<int> { winner.Known.Page.Variant };
        foreach (var rival in rivals.Where(rival => rival != winner))
        {
            var difference = winner.Known.Lettering.DifferenceFrom(rival.Known.Lettering);
            if (difference.IsPlainlyFirst(winner.Scan))
            {
                continue;
            }

            if (!AsksTheSame(winner.Known.Page, rival.Known.Page))
            {
                return Ambiguous(winner, rival);
            }

            if (rival.Known.DesignId == winner.Known.DesignId)
            {
                variants.Add(rival.Known.Page.Variant);
            }
        }

        return new PageSearch(new PageMatch(winner.Known, winner.Scan.Placement, variants, code?.Serial));
    }

    /// <summary>Between pages that ask for the same things, no choice can give a wrong label.</summary>
    private static bool AsksTheSame(DesignPage first, DesignPage second) =>
        first.Page == second.Page
        && first.Cells.Select(Asked).SequenceEqual(second.Cells.Select(Asked))
        && first.Choices.Select(Asked).SequenceEqual(second.Choices.Select(Asked));

    private static (string, string?) Asked(Cell cell) => (cell.Id, cell.Text);

    private static (string, string?) Asked(Choice choice) => (choice.Field, choice.Value);

    private static PageSearch Ambiguous(Entry first, Entry second) => PageSearch.Failed(
        $"doubtful page: it could be {first.Known} or {second.Known}. Scan it again, or name the page in review");

    private sealed record Entry(KnownPage Known, PlacedScan Scan)
    {
        public int QuarterTurns => (int)Math.Round(Scan.Placement.Transform.TurnDegrees / 90);
    }
}
