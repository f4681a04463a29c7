using ScanStation.Forms.Designs;
using SkiaSharp;

namespace ScanStation.Forms.Printing;

/// <summary>A line of text, with the place of its anchor on the baseline. Its size is in millimetres.</summary>
internal sealed record Label(string Text, MmPoint At, double Size, SKTextAlign Align);

/// <summary>The same words in both languages of the form.</summary>
internal sealed record Wording(string Arabic, string English);

/// <summary>One A4 page while it is being laid out.</summary>
internal sealed class Sheet
{
    public const double Width = 210;
    public const double Height = 297;
    public const double Left = 15;
    public const double Right = 195;
    public const double Top = 22;
    public const double Bottom = 272;
    public const double ContentWidth = Right - Left;

    private const double MarkSide = 6;
    private const double MarkMargin = 10;

    public static MmBox CodeBox { get; } = new(99, 276, 12, 12);

    public List<Cell> Cells { get; } = [];

    public List<Choice> Choices { get; } = [];

    public List<Label> Labels { get; } = [];

    public MmBox? ConsentWording { get; set; }

    /// <summary>How far down the page is filled.</summary>
    public double Y { get; set; } = Top;

    /// <summary>Page 1 leaves the top left corner empty, and each next page the next corner clockwise.</summary>
    public static MmBox[] MarksOf(int page)
    {
        var centres = new MmBox(0, 0, Width, Height).Inflate(-MarkMargin - MarkSide / 2).Corners;
        var filled = centres.Where((_, corner) => corner != (page - 1) % centres.Length);
        return [.. filled.Select(centre => MmBox.Around(centre, MarkSide, MarkSide))];
    }

    public void Write(string text, double x, double baseline, double size, SKTextAlign align) =>
        Labels.Add(new Label(text, new MmPoint(x, baseline), size, align));

    public DesignPage ToDesignPage(int variant, int page) =>
        new(variant, page, Width, Height, MarksOf(page), Cells, Choices, CodeBox, ConsentWording: ConsentWording);
}
