using ScanStation.Forms.Designs;
using ScanStation.Forms.Drafting;
using ScanStation.Forms.Importing;
using ScanStation.Forms.Placing;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Forms;

/// <param name="Scans">Whole forms with their pages in order: all those of variant 1, then those of variant 2.</param>
/// <param name="Variants">Null to take the number from the prompts.</param>
/// <param name="Pages">How many pages a form has; null where each variant is given once.</param>
internal sealed record ImportOrder(
    string Name, IReadOnlyList<string> Scans, IReadOnlyList<Prompt> Prompts,
    int? Variants = null, bool LeftToRight = false, int? Pages = null);

/// <param name="Findings">What was found on each page, in sentences.</param>
/// <param name="Warnings">What a person should check before any scans are read.</param>
internal sealed record ImportedDesign(
    Design Design, IReadOnlyDictionary<DesignPage, Blank> Blanks, IReadOnlyList<string> Findings,
    IReadOnlyList<string> Warnings);

/// <summary>Learns a form that was printed elsewhere.</summary>
internal static class DesignImport
{
    public static ImportedDesign Learn(ImportOrder order) => Name(order, LearnPages(order, report: null));

    /// <summary>Learns it for a person to mend. Prompts that do not fit the boxes wait in the draft.</summary>
    /// <param name="report">May throw, to stop it.</param>
    public static (Draft Draft, List<Blank> Blanks) LearnDraft(ImportOrder order, Action<string> report)
    {
        var forms = LearnPages(order, report);
        ImportedDesign imported;
        string? misfit = null;
        try
        {
            imported = Name(order, forms);
        }
        catch (ScriptException error)
        {
            imported = Name(order with { Prompts = [] }, forms);
            misfit = $"{error.Message} Mend the boxes, and give the prompts again.";
        }

        var draft = Draft.Of(imported.Design, order.LeftToRight) with
        {
            Findings = imported.Findings,
            Warnings = imported.Warnings,
            Prompts = order.Prompts,
            Misfit = misfit,
        };
        return (draft, [.. imported.Design.Pages.Select(page => imported.Blanks[page])]);
    }

    private static List<List<LearntPage>> LearnPages(ImportOrder order, Action<string>? report)
    {
        var learner = new PageLearner();
        var forms = SheetsByPage(order, SheetFile.In(order.Scans, report));
        var (done, all) = (0, forms.Sum(form => form.Count));
        return forms.ConvertAll(form => form.ConvertAll(sheets =>
        {
            report?.Invoke($"Learning page {++done} of {all}");
            return learner.Learn(sheets);
        }));
    }

    private static ImportedDesign Name(ImportOrder order, List<List<LearntPage>> forms)
    {
        var namers = forms.Select((form, i) => new FormNamer(i + 1, order.Prompts, order.LeftToRight)).ToList();
        var named = namers.Zip(forms).SelectMany(pair => pair.First.Name(pair.Second));
        var design = new Design(order.Name, IsImported: true, [.. named]);
        DesignCheck.Check(design);

        var blanks = new Dictionary<DesignPage, Blank>();
        var (findings, warnings) = (new List<string>(), new List<string>());
        foreach (var (page, learnt) in design.Pages.Zip(forms.SelectMany(form => form)))
        {
            var name = design.VariantCount > 1 ? $"Page {page.Page} of variant {page.Variant}" : $"Page {page.Page}";
            blanks[page] = learnt.Blank;
            findings.Add($"{name}: {Finding(page, learnt)}.");
            warnings.AddRange(learnt.Doubts.Concat(WayUp(learnt)).Select(doubt => $"{name}: {doubt}."));
        }

        warnings.AddRange(namers.SelectMany(namer => namer.Warnings));
        if (design.MayHideConsent)
        {
            warnings.Add("Some tick boxes have no name, so the writers are held. "
                + "Name the consent box consent=yes, or state how consent was taken.");
        }

        return new ImportedDesign(design, blanks, findings, warnings);
    }

    /// <summary>For each variant and each of its pages, the sheets that show that page.</summary>
    private static List<List<List<SheetFile>>> SheetsByPage(ImportOrder order, List<SheetFile> sheets)
    {
        var variantsInPrompts = order.Prompts.Select(prompt => prompt.Variant ?? 1).DefaultIfEmpty(1).Max();
        var variants = order.Variants ?? variantsInPrompts;
        if (variants < variantsInPrompts || variants > DesignCheck.MaxVariants || sheets.Count % variants != 0)
        {
            throw new FormException(
                $"{sheets.Count} pages cannot be {variants} variants, of which the prompts name {variantsInPrompts}. " +
                "Give every page of variant 1, then every page of variant 2, and so on.");
        }

        var pageCount = order.Pages ?? sheets.Count / variants;
        if (pageCount < 1 || sheets.Count / variants % pageCount != 0)
        {
            throw new FormException(
                $"{sheets.Count} pages, blank sides not counted, are not whole forms of {pageCount} pages" +
                (variants > 1 ? $", as many for each of {variants} variants" : "") +
                ". Check the number of pages, and give every page of each form.");
        }

        List<List<SheetFile>> PagesOf(SheetFile[] forms) =>
            [.. Enumerable.Range(0, pageCount).Select(page => forms.Where((_, i) => i % pageCount == page).ToList())];
        return [.. sheets.Chunk(sheets.Count / variants).Select(PagesOf)];
    }

    private static string Finding(DesignPage page, LearntPage learnt)
    {
        static string Count(int count, string one, string several) => $"{count} {(count == 1 ? one : several)}";
        var rows = ReadingOrder.Rows(page.Cells.Select(cell => cell.Box), leftToRight: true).Count;
        return $"{Count(page.Cells.Count, "cell", "cells")} in {Count(rows, "row", "rows")}, " +
            $"{Count(page.Choices.Count, "tick box", "tick boxes")} and " +
            $"{Count(learnt.PrintedBoxes, "box", "boxes")} of print, from {Count(learnt.Sheets, "sheet", "sheets")}; " +
            $"found by its {(page.HasThreeSquares ? "three squares" : "rules")}";
    }

    /// <summary>Tries the blank upside down, as a scan of it would be.</summary>
    private static string[] WayUp(LearntPage page)
    {
        var blank = page.Blank.Image.Unpack();
        using var turned =
            new Scan(ColourImage.From(new GreyImage(blank.Width, blank.Height, [.. blank.Pixels.Reverse()])));
        var search = new PageFinder([page.AsKnownPage()], _ => null).Find(turned, Overview.Of(turned.Image));
        return search.Match?.Placement.TurnDegrees switch
        {
            > 90 => [],
            null when !search.IsCloseCall =>
                ["its rules are too few to find it by, so its scans will need their corners placed in review"],
            _ =>
            [
                "it looks the same upside down, so every scan is read the way up that these were. " +
                "Feed all sheets that way",
            ],
        };
    }
}
