using System.Numerics.Tensors;
using ScanStation.Forms.Designs;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Importing;

/// <summary>Flattened sheets of one page that lie exactly on each other. What they share is print.</summary>
internal sealed class SheetStack
{
    public const int InkLevel = 190;

    /// <summary>Anything lighter is the grain of the paper.</summary>
    private const int PaperLevel = 242;

    private readonly List<GreyImage> sheets;

    public SheetStack(List<GreyImage> sheets)
    {
        this.sheets = sheets;

        // One sheet in four may have lost a piece of print. Thickening allows for a pixel of misfit.
        var thickened = sheets.ConvertAll(sheet => GreyMorphology.Darkest(sheet, radius: 1));
        var shared = Ranked(thickened, sheets.Count - 1 - sheets.Count / 4).Pixels;
        var darker = Ranked(sheets, (sheets.Count - 1) / 2).Pixels;
        Shared = Ranked(sheets, sheets.Count / 2);
        for (var i = 0; i < shared.Length; i++)
        {
            var level = Math.Max(shared[i], (darker[i] + Shared.Pixels[i]) / 2);
            Shared.Pixels[i] = level > PaperLevel ? GreyImage.White : (byte)level;
        }
    }

    public int Count => sheets.Count;

    /// <summary>Two or three writers may happen to make the same stroke in the same place.</summary>
    public bool MayShareStrokes => Count is 2 or 3;

    /// <summary>The print, and chance overlaps of handwriting. For one sheet, all that is on it.</summary>
    public GreyImage Shared { get; }

    /// <summary>The pixels of ink that a sheet usually has in an area, besides what all share.</summary>
    public int WritingIn(MmBox area)
    {
        var box = Blank.Pixels(area);
        if (box.IsEmpty)
        {
            return 0;
        }

        var print = GreyMorphology.Darkest(Shared.Crop(box), radius: 2).Pixels;
        int InkOn(GreyImage sheet) =>
            sheet.Crop(box).Pixels.Where((level, i) => level < InkLevel && print[i] > PaperLevel).Count();
        return sheets.Select(InkOn).Order().ElementAt(sheets.Count / 2);
    }

    /// <summary>
    /// Whether a shared mark stands whole on the sheets. Where strokes of several writers happen to overlap, each goes
    /// on beyond the overlap.
    /// </summary>
    /// <param name="mark">In the pixels of the area.</param>
    public bool IsWholeOnSheets(Region mark, PixelBox area)
    {
        var around = mark.Box.Inflate(Blank.Pixels(2)).Intersect(area with { X = 0, Y = 0 });
        var shape = GreyImage.Blank(around.Width, around.Height);
        mark.Offset(-around.X, -around.Y).Paint(shape, 0);
        var onPage = around with { X = around.X + area.X, Y = around.Y + area.Y };
        var near = GreyMorphology.Darkest(shape, radius: 1);
        var print = GreyMorphology.Darkest(Shared.Crop(onPage), radius: 1);
        bool IsWholeOn(GreyImage sheet)
        {
            var touching = Components.Of(Region.DarkerThan(sheet.Crop(onPage), InkLevel))
                .Where(part => part.DarkerIn(near, 1).Area > 0).ToList();
            var area = touching.Sum(part => part.Area);
            return area > 0 && touching.Sum(part => part.DarkerIn(print, InkLevel).Area) >= 0.9 * area;
        }

        return 2 * sheets.Count(IsWholeOn) > sheets.Count;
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
