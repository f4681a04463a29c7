using System.Collections.Concurrent;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Fitting;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Finding;

/// <summary>A page that the station can recognise. What it is recognised by is worked out on first use.</summary>
internal sealed class KnownPage
{
    private readonly Lazy<Blank> stored;
    private readonly Lazy<Blank> blank;
    private readonly Lazy<RulePattern> rules;
    private readonly ConcurrentDictionary<KnownPage, PageLandmarks> landmarks = [];
    private readonly Lazy<Lettering> lettering;

    public KnownPage(string designId, Design design, DesignPage page, Func<Blank> loadBlank)
    {
        (DesignId, Design, Page) = (designId, design, page);
        stored = new(loadBlank);
        Blank Wiped() => new(CellWiper.Wipe(StoredBlank.Image.Unpack(), [.. page.Cells.Select(cell => cell.Box)]));
        blank = page.IsFromFilledScan ? new(Wiped) : stored;
        rules = new(() => new RulePattern(page, Blank));
        lettering = new(() => new Lettering(page, Blank, design.IsImported));
        Geometry = string.Join(';', page.Marks.Concat(page.Boxes).Select(box => (box.X, box.Y, box.Width, box.Height)));
    }

    public string DesignId { get; }

    public Design Design { get; }

    public DesignPage Page { get; }

    /// <summary>The same for pages whose squares and boxes lie in the same places, as those of variants do.</summary>
    public string Geometry { get; }

    /// <summary>As it was learnt, which no edit changes.</summary>
    public Blank StoredBlank => stored.Value;

    /// <summary>Without any handwriting that lies in a cell which was drawn later.</summary>
    public Blank Blank => blank.Value;

    public RulePattern Rules => rules.Value;

    public Lettering Lettering => lettering.Value;

    public Message Name => Design.VariantCount > 1
        ? Say.PageOfVariantOfDesign(Page.Page, Page.Variant, Design.Name)
        : Say.PageOfDesign(Page.Page, Design.Name);

    /// <summary>What it is found by, together with other pages of its geometry: not by its own prompts.</summary>
    public PageLandmarks LandmarksAmong(IReadOnlyList<KnownPage> pages) => landmarks.GetOrAdd(
        pages.FirstOrDefault(other => (other.Page.Variant, other.Page.Page) != (Page.Variant, Page.Page), this),
        other => new PageLandmarks(
            Blank.Image.Unpack(), mayDiffer: false, other == this ? null : other.Blank.Image.Unpack()));
}
