using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;

namespace ScanStation.Forms.Importing;

/// <summary>
/// Rules lay the boxes of two sheets on each other. This does the same for the lettering around them.
/// </summary>
internal static class LetteringFit
{
    private const int Step = 20;
    private const double LeastLikeness = 0.6;

    /// <summary>
    /// Slides each small square of a sheet onto the first sheet's. Handwriting in the boxes stays put.
    /// </summary>
    public static GreyImage Onto(GreyImage first, GreyImage sheet, List<MmBox> boxes)
    {
        var fitted = sheet.Crop(sheet.Bounds);
        var written = boxes.ConvertAll(Blank.Pixels);
        var pieces =
            from row in Enumerable.Range(0, first.Height / Step)
            from column in Enumerable.Range(0, first.Width / Step)
            select new PixelBox(column * Step, row * Step, Step, Step);
        foreach (var piece in pieces.Where(piece => written.TrueForAll(box => box.Intersect(piece).IsEmpty)))
        {
            var square = piece.Inflate((PrintPatch.Side - Step) / 2);
            if (!first.Crop(piece).Pixels.AsSpan().ContainsAnyInRange((byte)0, (byte)SheetStack.InkLevel))
            {
                continue;
            }

            var (across, down, likeness) =
                PrintPatch.Of(sheet, square).Blur()
                    .ShiftOnto(PrintPatch.Of(first, square).Blur(), PrintPatch.Border - 1);
            var found = sheet.Crop(piece with { X = piece.X + across, Y = piece.Y + down });
            for (var y = 0; y < Step && likeness >= LeastLikeness; y++)
            {
                found.Row(y).CopyTo(fitted.Row(piece.Y + y)[piece.X..]);
            }
        }

        return fitted;
    }
}
