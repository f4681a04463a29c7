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
        Require(
            design.Name.Trim().Length is > 0 and <= LongestName,
            $"A design's name needs 1 to {LongestName} characters.");
        Require(design.Pages.Count > 0 && design.Pages.All(page => page is not null), "A design needs pages.");
        var variants = design.Pages.Select(page => page.Variant).Distinct().Order().ToList();
        Require(
            variants.SequenceEqual(Enumerable.Range(1, variants.Count)) && variants.Count <= MaxVariants,
            $"Variants must be numbered 1, 2, 3 and so on, up to {MaxVariants}.");
        foreach (var variant in variants)
        {
            CheckForm(variant, [.. design.PagesOf(variant)]);
        }
    }

    private static void CheckForm(int variant, List<DesignPage> pages)
    {
        Require(
            pages.Select(page => page.Page).SequenceEqual(Enumerable.Range(1, pages.Count)),
            $"The pages of variant {variant} must be numbered 1, 2, 3 and so on, in that order.");
        pages.ForEach(CheckPage);
        var cells = pages.SelectMany(page => page.Cells).ToList();
        var twice = cells.GroupBy(cell => cell.Id, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1);
        Require(twice is null, $"Variant {variant} has two cells with the id {twice?.Key}.");
        Require(cells.Count <= MaxCells, $"Variant {variant} has more than {MaxCells} cells.");
        var fields = pages.SelectMany(page => page.Choices.Select(choice => choice.Field).Distinct());
        var split = fields.GroupBy(field => field).FirstOrDefault(same => same.Count() > 1);
        Require(split is null, $"The boxes of '{split?.Key}' lie on two pages. Give each page's their own field.");
    }

    private static void CheckPage(DesignPage page)
    {
        var name = $"Page {page.Page} of variant {page.Variant}";
        Require(
            page is { WidthMm: > 0 and <= LargestPageMm, HeightMm: > 0 and <= LargestPageMm },
            $"{name} has no paper size.");
        Require(page.Marks.Count is 0 or 3, $"{name} needs three marks, or none.");
        if (page.Marks is [var corner, var one, var other])
        {
            var (first, second) = (one.Centre - corner.Centre, other.Centre - corner.Centre);
            Require(Math.Abs(first.X * second.Y - first.Y * second.X) > 100, $"{name} has its marks in one line.");
        }

        Require(
            page.Cells.All(cell => cell is not null) && page.Choices.All(box => box is not null),
            $"{name} lists a null.");
        Require(page.Boxes.Any(), $"{name} has neither cells nor tick boxes.");
        bool Fits(MmBox box) => page.Paper.Inflate(1).Contains(box) && Math.Min(box.Width, box.Height) >= SmallestBoxMm;
        foreach (var cell in page.Cells)
        {
            // The id becomes a file's name.
            Require(CellId().IsMatch(cell.Id), $"{name}: the id '{cell.Id}' must be a letter and digits, such as L07.");
            Require(Fits(cell.Box), $"{name}: cell {cell.Id} lies off the page, or is under {SmallestBoxMm} mm.");
            Require(
                cell.Text is not { Length: > MaxTextLength },
                $"{name}: the text of {cell.Id} is too long.");
        }

        foreach (var (field, value, box, _) in page.Choices)
        {
            Require(field.Length > 0 && value.Length > 0, $"{name}: a tick box lacks its field or its value.");
            Require(
                Fits(box), $"{name}: the box of {field}={value} lies off the page, or is under {SmallestBoxMm} mm.");
        }
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new FormException(otherwise);
        }
    }

    [GeneratedRegex(@"^[A-Za-z][0-9]{1,6}\z")]
    private static partial Regex CellId();
}
