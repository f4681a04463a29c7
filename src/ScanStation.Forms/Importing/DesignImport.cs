using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Prompts;
using ScanStation.Imaging;

namespace ScanStation.Forms.Importing;

/// <param name="Scans">One image of each page, in order: all pages of variant 1, then those of variant 2.</param>
/// <param name="Variants">Null to take the number from the prompts.</param>
internal sealed record ImportOrder(
    string Name, IReadOnlyList<string> Scans, IReadOnlyList<Prompt> Prompts,
    int? Variants = null, bool LeftToRight = false);

internal sealed record ImportedDesign(Design Design, IReadOnlyDictionary<DesignPage, Blank> Blanks);

/// <summary>Learns a form that was printed elsewhere.</summary>
internal static class DesignImport
{
    private const int MaxPages = 200;

    public static ImportedDesign Learn(ImportOrder order)
    {
        var pages = new List<LearntPage>();
        foreach (var path in order.Scans)
        {
            AddPagesIn(path, pages);
        }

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

    private static void AddPagesIn(string path, List<LearntPage> pages)
    {
        try
        {
            var file = File.Exists(path) ? ImageFile.Open(path) : throw new FormException($"There is no file {path}.");
            if (pages.Count + file.FrameCount > MaxPages)
            {
                throw new FormException(
                    $"These are more than {MaxPages} pages. Give one scan of each page of the form.");
            }

            for (var frame = 0; frame < file.FrameCount; frame++)
            {
                using var scan = file.ReadFrame(frame);
                var isBlankBack = frame > 0 && Overview.Of(scan.Image).IsBlank();
                if (!isBlankBack)
                {
                    pages.Add(Learn(scan, pages, file.FrameCount > 1 ? $"Page {frame + 1} of {path}" : path));
                }
            }
        }
        catch (UnreadableImageException error)
        {
            throw new FormException($"{path} cannot be read: {error.Message}.", error);
        }
    }

    private static LearntPage Learn(Scan scan, List<LearntPage> earlier, string name)
    {
        Streaks.Remove(scan.Image);

        // Variants can only be told apart by a dot if their blanks lie exactly on each other.
        foreach (var other in earlier.DistinctBy(page => page.Marks))
        {
            if (StraightPage.Like(other, scan) is { } alike)
            {
                return WithBoxes(LearntPage.Of(alike, [.. other.Cells, .. other.TickBoxes]), name);
            }
        }

        return StraightPage.Of(scan) is { } straight
            ? WithBoxes(LearntPage.Of(straight, []), name)
            : throw new FormException(
                $"{name} does not show three filled squares at a right angle. Scan the whole sheet.");
    }

    private static LearntPage WithBoxes(LearntPage page, string name) => page.Cells.Count + page.TickBoxes.Count > 0
        ? page
        : throw new FormException($"{name} has no cell or tick box with rules on all four sides.");
}
