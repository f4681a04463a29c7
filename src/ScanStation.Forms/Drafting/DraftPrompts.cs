namespace ScanStation.Forms.Drafting;

/// <summary>Gives a list of prompts to a draft's boxes, in reading order through each variant's pages.</summary>
internal static class DraftPrompts
{
    /// <summary>Changes no text unless the prompts and the boxes are as many: one more would shift the rest.</summary>
    /// <exception cref="FormException">They are not.</exception>
    public static Draft Give(Draft draft, IReadOnlyList<Prompt> prompts)
    {
        if (prompts.FirstOrDefault(prompt => prompt.Variant > draft.Variants.Max()) is { } stray)
        {
            throw stray.Row.Error(Say.NoSuchVariant(stray.Variant));
        }

        var boxes = draft.Pages.Select(page => page.Boxes.ToArray()).ToList();
        foreach (var variant in draft.Variants)
        {
            foreach (var ofCells in new[] { true, false })
            {
                var given = prompts.Where(prompt => (prompt.Variant ?? variant) == variant)
                    .Where(prompt => prompt.Part is not null == ofCells)
                    .ToList();
                foreach (var (prompt, (page, i)) in given.Zip(Places(draft, variant, ofCells, given.Count)))
                {
                    boxes[page][i] = boxes[page][i] with { Part = prompt.Part, Text = prompt.Text };
                }
            }
        }

        var pages = draft.Pages.Zip(boxes, (page, its) => page with { Boxes = its });
        return draft with { Pages = [.. pages], Misfit = null };
    }

    private static List<(int Page, int Box)> Places(Draft draft, int variant, bool ofCells, int prompts)
    {
        List<(int, int)> places =
        [
            .. from page in draft.Pages.Index()
               where page.Item.Paper.Variant == variant
               from box in draft.Order(page.Item, ofCells)
               select (page.Index, box),
        ];
        if (prompts == 0 || prompts == places.Count)
        {
            return places;
        }

        var counts = ofCells
            ? Say.CellsAndPromptsDiffer(variant, places.Count, prompts)
            : Say.TickBoxesAndNamesDiffer(variant, places.Count, prompts);
        throw new FormException(Say.MendTheBoxes(counts));
    }
}
