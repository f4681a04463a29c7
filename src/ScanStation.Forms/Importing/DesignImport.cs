using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Prompts;
using ScanStation.Imaging;

namespace ScanStation.Forms.Importing;

/// <param name="Scans">One image of each page, in order: all pages of variant 1, then those of variant 2.</param>
/// <param name="Variants">Null to take the number from the prompts.</param>
internal sealed record ImportOrder(
    string Name, IReadOnlyList<string> Scans, IReadOnlyList<Prompt> Prompts, int? Variants = null, bool LeftToRight = false);

internal sealed record ImportedDesign(Design Design, IReadOnlyDictionary<DesignPage, Blank> Blanks);

/// <summary>Learns a form that was printed elsewhere.</summary>
internal static class DesignImport
{
    private const int MaxPages = 200;

    public static ImportedDesign Learn(ImportOrder order)
    {
        var pages = order.Scans.SelectMany(PagesIn).ToList();
        var variantsInPrompts = order.Prompts.Select(prompt => prompt.Variant ?? 1).DefaultIfEmpty(1).Max();
        var variants = order.Variants ?? variantsInPrompts;
        if (variants < variantsInPrompts || variants > PromptsFile.MaxVariants || pages.Count % variants != 0)
        {
            throw new FormException(
                $"{pages.Count} pages cannot be {variants} variants, of which the prompts name {variantsInPrompts}. " +
                "Give every page of variant 1, then every page of variant 2, and so on.");
        }

        var named = pages.Chunk(pages.Count / variants)
            .SelectMany((form, i) => new FormNamer(i + 1, order.Prompts, order.LeftToRight).Name(form))
            .ToList();
        var design = new Design(order.Name, IsImported: true, named);
        DesignCheck.Check(design);
        return new ImportedDesign(design, named.Zip(pages).ToDictionary(pair => pair.First, pair => pair.Second.Blank));
    }

    private static List<LearntPage> PagesIn(string path)
    {
        try
        {
            var file = File.Exists(path) ? ImageFile.Open(path) : throw new FormException($"There is no file {path}.");
            return file.FrameCount <= MaxPages
                ? [.. Enumerable.Range(0, file.FrameCount).Select(frame => Learn(file, frame, path)).OfType<LearntPage>()]
                : throw new FormException($"{path} has more than {MaxPages} pages. Give one scan of each page of the form.");
        }
        catch (UnreadableImageException error)
        {
            throw new FormException($"{path} cannot be read: {error.Message}.", error);
        }
    }

    /// <summary>Null for the blank back of a sheet in a file of several.</summary>
    private static LearntPage? Learn(ImageFile file, int frame, string path)
    {
        using var scan = file.ReadFrame(frame);
        var name = file.FrameCount > 1 ? $"Page {frame + 1} of {path}" : path;
        if (StraightPage.Of(scan) is not { } straight)
        {
            return frame > 0 && Overview.Of(scan.Image).IsBlank()
                ? null
                : throw new FormException($"{name} does not show three filled squares at a right angle. Scan the whole sheet.");
        }

        var page = LearntPage.Of(straight);
        return page.Cells.Count + page.TickBoxes.Count > 0
            ? page
            : throw new FormException($"{name} has no cell or tick box with rules on all four sides.");
    }
}
