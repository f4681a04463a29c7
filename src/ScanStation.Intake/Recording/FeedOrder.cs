namespace ScanStation.Intake.Recording;

/// <summary>A recognised page at its turn in a stack.</summary>
/// <param name="Variants">Bit n is set for each variant n that it may belong to.</param>
/// <param name="Writer">Where its code, or an earlier scan of the sheet, tells.</param>
internal sealed record FedPage(string Id, string DesignId, int Number, long Variants, string? Writer);

/// <summary>Pages that follow each other as those of one form do.</summary>
internal sealed class PageRun(FedPage first)
{
    public List<FedPage> Pages { get; } = [first];

    public string DesignId => Pages[0].DesignId;

    public int First => Pages[0].Number;

    public int Last => Pages[^1].Number;

    public long Variants => Pages.Aggregate(-1L, (bits, page) => bits & page.Variants);

    public int Variant => (int)long.TrailingZeroCount(Variants);

    public string? Writer => Pages.Select(page => page.Writer).FirstOrDefault(writer => writer is not null);

    /// <summary>Why its pages may not be one writer's; null where the order leaves no doubt.</summary>
    public Message? Doubt { get; set; }

    public bool GoesOnWith(FedPage page) =>
        page.Number == Last + 1 && CouldShareFormWith(page.DesignId, page.Variants, page.Writer);

    public bool CouldShareFormWith(PageRun other) => CouldShareFormWith(other.DesignId, other.Variants, other.Writer);

    private bool CouldShareFormWith(string designId, long variants, string? writer) =>
        designId == DesignId && (variants & Variants) != 0 && (writer is null || Writer is null || writer == Writer);
}

/// <summary>
/// Groups a stack into forms by its order, and doubts every form that a break in the order may touch.
/// </summary>
/// <param name="pageCountOf">The number of pages in a design's variant.</param>
internal sealed class FeedOrder(Func<string, int, int> pageCountOf)
{
    /// <param name="stack">Without blank sides. Null stands for a sheet that was not recognised.</param>
    public List<PageRun> Group(IEnumerable<FedPage?> stack)
    {
        var runs = new List<PageRun?>();
        foreach (var page in stack)
        {
            if (page is not null && runs.LastOrDefault() is { } open && open.GoesOnWith(page))
            {
                open.Pages.Add(page);
            }
            else
            {
                runs.Add(page is null ? null : new PageRun(page));
            }
        }

        var known = runs.OfType<PageRun>().ToList();
        var strays = Enumerable.Range(0, known.Count).Where(i => !IsWhole(known[i])).ToList();
        foreach (var (i, run) in known.Index())
        {
            run.Doubt = DoubtOf(run, known, i, strays);
        }

        return known;
    }

    /// <param name="strays">The indexes of the runs that are not whole forms.</param>
    private Message? DoubtOf(PageRun run, List<PageRun> runs, int index, List<int> strays)
    {
        if (!IsWhole(run))
        {
            return run.First > 1
                ? Say.PageBeforeMissing(run.First, run.First - 1)
                : Say.PageAfterMissing(run.Last, run.Last + 1);
        }

        var (before, after) = (runs.ElementAtOrDefault(index - 1), runs.ElementAtOrDefault(index + 1));
        var next = ~strays.BinarySearch(index);
        var isShifted = next > 0 && next < strays.Count && IsShifted(run, runs[strays[next - 1]], runs[strays[next]]);
        if (run.Last > 1 && (isShifted || HasRivalPage(run, before, after)))
        {
            return Say.StrayPagesNear;
        }

        // Coded stacks may be shuffled at will, and a page whose code is hidden may then fit by chance.
        var isShuffled = run.Writer is not null && strays.Count * 2 > runs.Count;
        return isShuffled ? Say.ShuffledWithoutCode : null;
    }

    private bool IsWhole(PageRun run) => run.First == 1 && run.Last == pageCountOf(run.DesignId, run.Variant);

    /// <summary>In 1 1 2 3 either first page could be the form's own, and in 1 2 3 3 either last.</summary>
    private static bool HasRivalPage(PageRun run, PageRun? before, PageRun? after) =>
        (before is { Pages.Count: 1, Last: 1 } && before.CouldShareFormWith(run))
        || (after?.First == run.Last && after.CouldShareFormWith(run));

    /// <summary>
    /// Whether the strays on either side of these whole forms make one form together. Then a sheet has moved, or
    /// the stack is back to front, and the forms between them only seem whole.
    /// </summary>
    private static bool IsShifted(PageRun run, PageRun before, PageRun after) =>
        before.CouldShareFormWith(run) && after.CouldShareFormWith(run)
        && (MakeOneForm(before, after, run.Last) || MakeOneForm(after, before, run.Last));

    private static bool MakeOneForm(PageRun start, PageRun end, int pageCount) =>
        start.First == 1 && end.First == start.Last + 1 && end.Last == pageCount;
}
