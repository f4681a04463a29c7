using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Finding;

/// <summary>A page that the station can recognise. What it is recognised by is worked out on first use.</summary>
internal sealed class KnownPage
{
    private readonly Lazy<Blank> blank;
    private readonly Lazy<RulePattern> rules;
    private readonly Lazy<PrintedCrossings> crossings;
    private readonly Lazy<Lettering> lettering;

    public KnownPage(string designId, Design design, DesignPage page, Func<Blank> loadBlank)
    {
        (DesignId, Design, Page) = (designId, design, page);
        blank = new(loadBlank);
        rules = new(() => new RulePattern(page, Blank));
        crossings = new(() => new PrintedCrossings(page, Blank));
        lettering = new(() => new Lettering(page, Blank, design.IsImported));
        Geometry = string.Join(';', page.Marks.Concat(page.Boxes).Select(box => (box.X, box.Y, box.Width, box.Height)));
    }

    public string DesignId { get; }

    public Design Design { get; }

    public DesignPage Page { get; }

    /// <summary>The same for pages whose squares and boxes lie in the same places, as those of variants do.</summary>
    public string Geometry { get; }

    public Blank Blank => blank.Value;

    public RulePattern Rules => rules.Value;

    public PrintedCrossings Crossings => crossings.Value;

    public Lettering Lettering => lettering.Value;

    public Message Name => Design.VariantCount > 1
        ? Say.PageOfVariantOfDesign(Page.Page, Page.Variant, Design.Name)
        : Say.PageOfDesign(Page.Page, Design.Name);
}
