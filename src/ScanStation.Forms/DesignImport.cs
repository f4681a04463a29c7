using ScanStation.Forms.Designs;
using ScanStation.Forms.Drafting;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Importing;
using ScanStation.Forms.Placing;
using ScanStation.Forms.Stacking;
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
    IReadOnlyList<Message> Warnings)
{
    /// <summary>Why a person must mend it first. It then has no prompts, and may not even be a sound design.</summary>
    public Message? Refusal { get; init; }

    /// <summary>For each page, the filled sheets that it was learnt from.</summary>
    public IReadOnlyList<IReadOnlyList<SheetFile>> FilledSheets { get; init; } = [];

    public Draft ToDraft(ImportOrder order) => Draft.Of(Design, order.LeftToRight) with
    {
        Findings = Findings,
        Prompts = order.Prompts,
    };
}

/// <summary>Learns a form that was printed elsewhere.</summary>
internal static class DesignImport
{
    /// <param name="check">May add warnings, or throw a <see cref="FormException"/> to refuse the prompts.</param>
    /// <param name="report">May throw, to stop it.</param>
    /// <exception cref="FormException">Nothing could be learnt.</exception>
    public static ImportedDesign Learn(
        ImportOrder order, Func<ImportedDesign, ImportedDesign>? check = null, Action<Message>? report = null)
    {
        DesignCheck.CheckName(order.Name);
        var forms = LearnPages(order, report);
        try
        {
            var named = Name(order, forms);
            ImportCheck.Require(named.Design, [.. forms.SelectMany(form => form)]);
            var tried = TriedUpsideDown(named, [.. forms.SelectMany(form => form)]);
            return check?.Invoke(tried) ?? tried;
        }
        catch (ExplainedException error) when (error is FormException or ScriptException)
        {
            return Name(order with { Prompts = [] }, forms) with { Refusal = error.Explanation };
        }
    }

    private static List<List<LearntPage>> LearnPages(ImportOrder order, Action<Message>? report)
    {
        var learner = new PageLearner();
        var forms = SheetsByPage(order, VariantsOf(order), SheetFile.In(order.Scans, report));
        var (done, all) = (0, forms.Sum(form => form.Count));
        return forms.ConvertAll(form => form.ConvertAll(sheets =>
        {
            report?.Invoke(Say.LearningPage(++done, all));
            return learner.Learn(sheets);
        }));
    }

    private static ImportedDesign Name(ImportOrder order, List<List<LearntPage>> forms)
    {
        var named = forms.SelectMany((form, i) => new FormNamer(i + 1, order.Prompts, order.LeftToRight).Name(form));
        var design = new Design(order.Name, IsImported: true, [.. named]);
        var pages = design.Pages.Zip(forms.SelectMany(form => form)).ToList();
        var (findings, warnings) = (new List<Message>(), new List<Message>());
        foreach (var (page, learnt) in pages)
        {
            var unused = learnt.Cells.Concat(learnt.LeftAside)
                .Where(box => !page.Cells.Any(cell => cell.Box.Contains(box.Centre) || box.Contains(cell.Box.Centre)))
                .ToList();
            Message[] doubts =
                [.. learnt.Doubts, .. unused.Take(1).Select(_ => Say.LeftAside(ImportCheck.Places(unused)))];
            findings.Add(About(design, page, Finding(page, learnt)));
            warnings.AddRange(doubts.Select(doubt => About(design, page, doubt)));
        }

        if (design.MayHideConsent)
        {
            warnings.Add(Say.UnnamedTickBoxes);
        }

        return new ImportedDesign(
            design, pages.ToDictionary(page => page.First, page => page.Second.Blank), findings, warnings)
        {
            FilledSheets = pages.ConvertAll(
                page => page.Second is { IsFilled: false, Files.Count: 1 } ? [] : page.Second.Files),
        };
    }

    /// <summary>Looks for each blank upside down among all the pages, as a scan of it would be looked for.</summary>
    private static ImportedDesign TriedUpsideDown(ImportedDesign imported, List<LearntPage> learnt)
    {
        var (design, blanks, _, _) = imported;
        var finder = new PageFinder(
            [.. design.Pages.Select(page => new KnownPage("", design, page, () => blanks[page]))], _ => null);
        var (pages, warnings) = (design.Pages.ToList(), imported.Warnings.ToList());
        foreach (var (i, page) in design.Pages.Index())
        {
            var blank = blanks[page].Image.Unpack();
            using var turned = new Scan(
                ColourImage.From(new GreyImage(blank.Width, blank.Height, [.. blank.Pixels.Reverse()])));
            var search = finder.Find(turned, Overview.Of(turned.Image));
            if (search.Match is null)
            {
                var cause = search.IsCloseCall ? Say.CannotBeToldApart(search.Problem!.Detail) : Say.TooLittlePrint;
                warnings.Add(About(design, page, cause));
            }
            else if (search.Match.Placement.TurnDegrees < 90)
            {
                pages[i] = page with { UsualInk = learnt[i].UsualInk };
                warnings.Add(About(design, page, Say.SameUpsideDown));
            }
        }

        return imported with
        {
            Design = design with { Pages = pages },
            Blanks = pages.Zip(learnt).ToDictionary(page => page.First, page => page.Second.Blank),
            Warnings = warnings,
        };
    }

    private static Message About(Design design, DesignPage page, Message clause) => Say.AboutPage(
        design.VariantCount > 1
            ? Say.NumberedPageOfVariant(page.Page, page.Variant)
            : Say.NumberedPage(page.Page), clause);

    /// <summary>For each variant and each of its pages, the sheets that show that page.</summary>
    private static List<List<List<SheetFile>>> SheetsByPage(ImportOrder order, int variants, List<SheetFile> sheets)
    {
        if (sheets.Count % variants != 0)
        {
            throw new FormException(Say.PagesAreNotVariants(sheets.Count, variants, VariantsIn(order.Prompts)));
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

    private static int VariantsIn(IEnumerable<Prompt> prompts) =>
        prompts.Select(prompt => prompt.Variant ?? 1).DefaultIfEmpty(1).Max();

    private static int VariantsOf(ImportOrder order)
    {
        var (inPrompts, variants) = (VariantsIn(order.Prompts), order.Variants ?? VariantsIn(order.Prompts));
        return variants >= inPrompts && variants <= DesignCheck.MaxVariants
            ? variants
            : throw new FormException(Say.PagesAreNotVariants(order.Scans.Count, variants, inPrompts));
    }

    private static Message Finding(DesignPage page, LearntPage learnt)
    {
        var rows = ReadingOrder.Rows(page.Cells.Select(cell => cell.Box), leftToRight: true).Count;
        var foundBy = page.HasThreeSquares ? Say.FoundBySquares : Say.FoundByPrint;
        return Say.PageFinding(
            page.Cells.Count, rows, page.Choices.Count, learnt.PrintedBoxes, learnt.Files.Count, foundBy);
    }
}
