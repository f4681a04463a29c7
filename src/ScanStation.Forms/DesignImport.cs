using ScanStation.Forms.Designs;
using ScanStation.Forms.Drafting;
using ScanStation.Forms.Importing;
using ScanStation.Forms.Placing;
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
    Design Design, IReadOnlyDictionary<DesignPage, Blank> Blanks, IReadOnlyList<Message> Findings,
    IReadOnlyList<Message> Warnings);

/// <summary>Learns a form that was printed elsewhere.</summary>
internal static class DesignImport
{
    public static ImportedDesign Learn(ImportOrder order) => Name(order, LearnPages(order, report: null));

    /// <summary>Learns it for a person to mend. Prompts that do not fit the boxes wait in the draft.</summary>
    /// <param name="report">May throw, to stop it.</param>
    public static (Draft Draft, List<Blank> Blanks) LearnDraft(ImportOrder order, Action<Message> report)
    {
        var forms = LearnPages(order, report);
        ImportedDesign imported;
        Message? misfit = null;
        try
        {
            imported = Name(order, forms);
        }
        catch (ScriptException error)
        {
            imported = Name(order with { Prompts = [] }, forms);
            misfit = Say.MendTheBoxes(error.Explanation);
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

    private static List<List<LearntPage>> LearnPages(ImportOrder order, Action<Message>? report)
    {
        var learner = new PageLearner();
        var forms = SheetsByPage(order, SheetFile.In(order.Scans, report));
        var (done, all) = (0, forms.Sum(form => form.Count));
        return forms.ConvertAll(form => form.ConvertAll(sheets =>
        {
            report?.Invoke(Say.LearningPage(++done, all));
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
        var (findings, warnings) = (new List<Message>(), new List<Message>());
        foreach (var (page, learnt) in design.Pages.Zip(forms.SelectMany(form => form)))
        {
            var name = design.VariantCount > 1
                ? Say.NumberedPageOfVariant(page.Page, page.Variant)
                : Say.NumberedPage(page.Page);
            blanks[page] = learnt.Blank;
            findings.Add(Say.AboutPage(name, Finding(page, learnt)));
            warnings.AddRange(learnt.Doubts.Concat(WayUp(learnt)).Select(doubt => Say.AboutPage(name, doubt)));
        }

        warnings.AddRange(namers.SelectMany(namer => namer.Warnings));
        if (design.MayHideConsent)
        {
            warnings.Add(Say.UnnamedTickBoxes);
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
            throw new FormException(Say.PagesAreNotVariants(sheets.Count, variants, variantsInPrompts));
        }

        var pageCount = order.Pages ?? sheets.Count / variants;
        if (pageCount < 1 || sheets.Count / variants % pageCount != 0)
        {
            throw new FormException(
                variants > 1
                    ? Say.NotWholeFormsOfVariants(sheets.Count, pageCount, variants)
                    : Say.NotWholeForms(sheets.Count, pageCount));
        }

        List<List<SheetFile>> PagesOf(SheetFile[] forms) =>
            [.. Enumerable.Range(0, pageCount).Select(page => forms.Where((_, i) => i % pageCount == page).ToList())];
        return [.. sheets.Chunk(sheets.Count / variants).Select(PagesOf)];
    }

    private static Message Finding(DesignPage page, LearntPage learnt)
    {
        var rows = ReadingOrder.Rows(page.Cells.Select(cell => cell.Box), leftToRight: true).Count;
        var foundBy = page.HasThreeSquares ? Say.FoundBySquares : Say.FoundByRules;
        return Say.PageFinding(page.Cells.Count, rows, page.Choices.Count, learnt.PrintedBoxes, learnt.Sheets, foundBy);
    }

    /// <summary>Tries the blank upside down, as a scan of it would be.</summary>
    private static Message[] WayUp(LearntPage page)
    {
        var blank = page.Blank.Image.Unpack();
        using var turned =
            new Scan(ColourImage.From(new GreyImage(blank.Width, blank.Height, [.. blank.Pixels.Reverse()])));
        var search = new PageFinder([page.AsKnownPage()], _ => null).Find(turned, Overview.Of(turned.Image));
        return search.Match?.Placement.TurnDegrees switch
        {
            > 90 => [],
            null when !search.IsCloseCall => [Say.TooFewRules],
            _ =>
            [
                Say.SameUpsideDown,
            ],
        };
    }
}
