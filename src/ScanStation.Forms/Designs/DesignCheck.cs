using System.Text.RegularExpressions;

namespace ScanStation.Forms.Designs;

/// <summary>Checks a design that was imported or edited, and names the first thing that is wrong with it.</summary>
internal static partial class DesignCheck
{
    public const int MaxCells = 5_000;
    public const int MaxVariants = 50;
    public const int MaxTextLength = 1_000;

    private const double LargestPageMm = 600;
    private const double SmallestBoxMm = 2;
    private const int LongestName = 100;

    public static void Check(Design design)
    {
        CheckName(design.Name);
        Require(design.Pages.Count > 0 && design.Pages.All(page => page is not null), Say.DesignNeedsPages);
        var variants = design.Pages.Select(page => page.Variant).Distinct().Order().ToList();
        Require(
            variants.SequenceEqual(Enumerable.Range(1, variants.Count)) && variants.Count <= MaxVariants,
            Say.BadVariantNumbers(MaxVariants));
        foreach (var variant in variants)
        {
            CheckForm(variant, [.. design.PagesOf(variant)]);
        }
    }

    public static void CheckName(string name) =>
        Require(name.Trim().Length is > 0 and <= LongestName, Say.BadDesignName(LongestName));

    private static void CheckForm(int variant, List<DesignPage> pages)
    {
        Require(
            pages.Select(page => page.Page).SequenceEqual(Enumerable.Range(1, pages.Count)),
            Say.BadPageNumbers(variant));
        pages.ForEach(CheckPage);
        var cells = pages.SelectMany(page => page.Cells).ToList();
        var twice = cells.GroupBy(cell => cell.Id, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1);
        Require(twice is null, Say.CellIdTwice(variant, twice?.Key));
        Require(cells.Count <= MaxCells, Say.TooManyCells(variant, MaxCells));
        var fields = pages.SelectMany(page => page.Choices.Select(choice => choice.Field).Distinct());
        var split = fields.GroupBy(field => field).FirstOrDefault(same => same.Count() > 1);
        Require(split is null, Say.FieldOnTwoPages(split?.Key));
    }

    private static void CheckPage(DesignPage page)
    {
        var name = Say.NumberedPageOfVariant(page.Page, page.Variant);
        Require(
            page is { WidthMm: > 0 and <= LargestPageMm, HeightMm: > 0 and <= LargestPageMm },
            Say.NoPaperSize(name));
        Require(page.Marks.Count is 0 or 3, Say.NeedsThreeMarks(name));
        if (page.Marks is [var corner, var one, var other])
        {
            var (first, second) = (one.Centre - corner.Centre, other.Centre - corner.Centre);
            Require(Math.Abs(first.X * second.Y - first.Y * second.X) > 100, Say.MarksInOneLine(name));
        }

        Require(
            page.Cells.All(cell => cell is not null) && page.Choices.All(box => box is not null),
            Say.ListsNull(name));
        Require(page.Boxes.Any(), Say.NoBoxes(name));
        bool Fits(MmBox box) => page.Paper.Inflate(1).Contains(box) && Math.Min(box.Width, box.Height) >= SmallestBoxMm;
        foreach (var cell in page.Cells)
        {
            // The id becomes a file's name.
            Require(CellId().IsMatch(cell.Id), Say.BadCellId(name, cell.Id));
            Require(Fits(cell.Box), Say.CellOffPage(name, cell.Id, SmallestBoxMm));
            Require(
                cell.Text is not { Length: > MaxTextLength },
                Say.CellTextTooLong(name, cell.Id));
        }

        foreach (var (field, value, box, _) in page.Choices)
        {
            Require(field.Length > 0 && value.Length > 0, Say.TickBoxLacksName(name));
            Require(Fits(box), Say.TickBoxOffPage(name, field, value, SmallestBoxMm));
        }
    }

    private static void Require(bool holds, Message otherwise)
    {
        if (!holds)
        {
            throw new FormException(otherwise);
        }
    }

    [GeneratedRegex(@"^[A-Za-z][0-9]{1,6}\z")]
    private static partial Regex CellId();
}
