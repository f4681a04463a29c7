using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using SkiaSharp;

namespace ScanStation.TestStations;

/// <summary>What a writer adds to a sheet, in millimetres.</summary>
internal static class Marks
{
    public static Action<SKCanvas> BlackedOut(MmBox box, SKColor pen) => canvas =>
    {
        using var paint = new SKPaint { Color = pen, IsAntialias = true };
        canvas.DrawRect(box.Inflate(-0.3).ToRect(), paint);
    };

    /// <summary>Eight small strokes like the digit ٧, along the foot of a box.</summary>
    public static Action<SKCanvas> Number(MmBox box, SKColor pen) => canvas =>
    {
        using var paint = new SKPaint { Color = pen, IsAntialias = true, StrokeWidth = 0.3f };
        var (top, bottom) = ((float)box.Bottom - 3.6f, (float)box.Bottom - 1);
        foreach (var middle in Enumerable.Range(0, 8).Select(i => (float)box.Centre.X - 8 + 2.3f * i))
        {
            canvas.DrawLine(middle - 0.7f, top, middle, bottom, paint);
            canvas.DrawLine(middle + 0.7f, top, middle, bottom, paint);
        }
    };
}
