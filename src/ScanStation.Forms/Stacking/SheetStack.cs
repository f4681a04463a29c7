using System.Numerics.Tensors;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Tracing;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Stacking;

/// <summary>
/// Flat sheets of one page that lie on each other. What they share is print, and the rest was written.
/// </summary>
internal sealed class SheetStack
{
    public const int InkLevel = 190;

    private const int PaleInkLevel = 215;

    /// <summary>Anything lighter is the grain of the paper.</summary>
    private const int PaperLevel = 242;

    /// <summary>Print lies within this many pixels of its place on each sheet.</summary>
    private const int Slack = 2;

    /// <summary>Print reaches 0.95 on a phone's photographs. Strokes or serials that overlap stay under 0.85.</summary>
    private const double PrintLikeness = 0.91;

    private readonly List<GreyImage> unruled;

    public SheetStack(List<GreyImage> sheets)
    {
        (Count, Shared) = (sheets.Count, SharedBy(sheets));
        Rules = new PageRules(Shared);
        Lettering = Rules.EraseFrom(Shared);
        unruled = sheets.ConvertAll(Rules.EraseFrom);
        var marks = Components.Of(Region.DarkerThan(Lettering, PaperLevel));
        Overlaps = Region.Union(
            marks.Where(mark => Count > 1 && Likeness(mark.Box.Inflate(2 * Slack)) < PrintLikeness));
        Overlaps.Paint(Lettering, GreyImage.White);
    }

    public int Count { get; }

    /// <summary>The print, and chance overlaps of what differs. For one sheet, all that is on it.</summary>
    public GreyImage Shared { get; }

    public Region Overlaps { get; }

    public PageRules Rules { get; }

    /// <summary>The print without its rules.</summary>
    public GreyImage Lettering { get; }

    /// <summary>For each sheet, the bounds of the marks that it alone has.</summary>
    public List<List<MmBox>> OwnMarks => field ??= Writing.ConvertAll(MarksOn);

    /// <summary>For each sheet, the bounds of all its marks but the rules.</summary>
    private List<List<MmBox>> AllMarks => field ??= unruled.ConvertAll(MarksOn);

    /// <summary>For each sheet, black where it has ink and the others have none.</summary>
    private List<GreyImage> Writing => field ??= unruled.ConvertAll(WritingOn);

    private Region NearLettering =>
        field ??= Count > 1 ? Region.DarkerThan(GreyMorphology.Darkest(Lettering, Slack), PaperLevel) : Region.Empty;

    /// <summary>A new picture of the rules and the lettering.</summary>
    public GreyImage DrawPrint()
    {
        var print = Rules.Draw();
        TensorPrimitives.Min<byte>(print.Pixels, Lettering.Pixels, print.Pixels);
        return print;
    }

    /// <summary>The bounds of all but the specks.</summary>
    public static List<MmBox> MarksOn(GreyImage picture)
    {
        const int leastArea = 8;
        var marks = Components.Of(Region.DarkerThan(picture, PaleInkLevel)).Where(mark => mark.Area >= leastArea);
        return [.. marks.Select(mark => Blank.Millimetres(mark.Box))];
    }

    /// <summary>The pixels of ink that a sheet usually has in an area, besides what all share.</summary>
    public int WritingIn(MmBox area) => Writing.Select(sheet => InkIn(sheet, area)).Order().ElementAt(Count / 2);

    /// <summary>Those of all the sheets together.</summary>
    public int AllWritingIn(MmBox area) => Writing.Sum(sheet => InkIn(sheet, area));

    /// <summary>
    /// For each sheet that has marks of its own in an area, their bounds with any print that they touch.
    /// </summary>
    public List<MmBox> OwnMarksIn(MmBox area) =>
    [
        .. from sheet in OwnMarks.Zip(AllMarks)
           let own = sheet.First.FindAll(area.Overlaps)
           let whole = sheet.Second.FindAll(mark => own.Exists(mark.Overlaps))
           where whole.Count > 0
           select MmBox.Around(whole),
    ];

    private static int InkIn(GreyImage sheet, MmBox area) =>
        Blank.Pixels(area) is { IsEmpty: false } box ? sheet.Crop(box).Pixels.AsSpan().Count((byte)0) : 0;

    /// <summary>How like the shared picture a sheet usually is in an area: the cosine of their darkness.</summary>
    private double Likeness(PixelBox area)
    {
        static float[] DarknessIn(GreyImage picture, PixelBox box) =>
            Array.ConvertAll(picture.Crop(box).Pixels, level => (float)Math.Max(0, PaperLevel - level));

        var shared = DarknessIn(Lettering, area);
        double Cosine(float[] own) =>
            own.AsSpan().ContainsAnyExcept(0) ? TensorPrimitives.CosineSimilarity(shared, own) : 0;
        double OnSheet(GreyImage sheet) => Enumerable.Range(0, 9)
            .Select(i => area with { X = area.X + i % 3 - 1, Y = area.Y + i / 3 - 1 })
            .Max(moved => Cosine(DarknessIn(sheet, moved)));
        return unruled.Select(OnSheet).Order().ElementAt(Count / 2);
    }

    private GreyImage WritingOn(GreyImage sheet)
    {
        var own = GreyImage.Blank(sheet.Width, sheet.Height);
        Region.DarkerThan(sheet, PaleInkLevel).Paint(own, 0);
        NearLettering.Paint(own, GreyImage.White);
        return own;
    }

    private static GreyImage SharedBy(List<GreyImage> sheets)
    {
        // One sheet in four may have lost a piece of print. Thickening allows for a pixel of misfit.
        var thickened = sheets.ConvertAll(sheet => GreyMorphology.Darkest(sheet, radius: 1));
        var onMost = Ranked(thickened, sheets.Count - 1 - sheets.Count / 4).Pixels;
        var (darker, shared) = (Ranked(sheets, (sheets.Count - 1) / 2).Pixels, Ranked(sheets, sheets.Count / 2));
        for (var i = 0; i < onMost.Length; i++)
        {
            var level = Math.Max(onMost[i], (darker[i] + shared.Pixels[i]) / 2);
            shared.Pixels[i] = level >= PaperLevel ? GreyImage.White : (byte)level;
        }

        return shared;
    }

    /// <summary>At each pixel, the level of this rank among the pictures, from 0 for the darkest.</summary>
    private static GreyImage Ranked(List<GreyImage> pictures, int rank)
    {
        var ranked = GreyImage.Undefined(pictures[0].Width, pictures[0].Height);
        var rows = pictures.ConvertAll(_ => new byte[ranked.Width]);
        var spare = new byte[ranked.Width];
        for (var y = 0; y < ranked.Height; y++)
        {
            // An insertion sort of whole rows at once.
            for (var i = 0; i < pictures.Count; i++)
            {
                pictures[i].Row(y).CopyTo(rows[i]);
                for (var j = i; j > 0; j--)
                {
                    TensorPrimitives.Min<byte>(rows[j - 1], rows[j], spare);
                    TensorPrimitives.Max<byte>(rows[j - 1], rows[j], rows[j]);
                    (rows[j - 1], spare) = (spare, rows[j - 1]);
                }
            }

            rows[rank].CopyTo(ranked.Row(y));
        }

        return ranked;
    }
}
