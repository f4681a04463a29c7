namespace ScanStation.Forms.Cutting;

/// <summary>Takes a printed line out of a window, stretch by stretch along the course that it really takes.</summary>
internal static class LineEraser
{
    /// <summary>How far a line may lie from its place after the fit, in pixels.</summary>
    public const int Wander = 6;

    /// <summary>How far blur may spread a line to either side, with a row of paper beyond.</summary>
    private const int Spread = 7;

    /// <summary>A line's darkness is measured anew about every 25 mm.</summary>
    private const int StretchSteps = 12;

    public static void Erase(GreyImage lightness, PrintedLine line)
    {
        var axes = new Axes(lightness, line.IsLevel);
        var printed = axes.Turn(line.Band);
        var band = PixelBox.FromEdges(
            Math.Max(0, printed.X - Wander), printed.Y, Math.Min(axes.Length, printed.Right + Wander), printed.Bottom);
        if (band.IsEmpty || band.Y < Wander + Spread || band.Bottom + Wander + Spread > axes.Breadth)
        {
            // It only grazes the window, far out from its boxes.
            lightness.Fill(line.Band.Inflate(Wander), GreyImage.White);
            return;
        }

        var course = LineCourse.Of(axes, band);
        var count = Math.Max(1, course.Length / StretchSteps);
        for (var i = 0; i < count; i++)
        {
            var from = band.X + i * course.Length / count * LineCourse.StepLength;
            var to = Math.Min(band.Right, band.X + (i + 1) * course.Length / count * LineCourse.StepLength);
            var strip = GreyImage.Undefined(to - from, band.Height + 2 * Spread);
            var tops = course[(i * course.Length / count)..].Select(aside => band.Y + aside - Spread).ToArray();
            Copy(axes, from, tops, strip, isBack: false);
            new LineStrip(strip, line.IsFaint).EraseLine();
            Copy(axes, from, tops, strip, isBack: true);
        }
    }

    /// <summary>Copies a stretch into a strip in which the line is straight and level, or back from it.</summary>
    private static void Copy(Axes axes, int from, int[] tops, GreyImage strip, bool isBack)
    {
        var straight = new Axes(strip, isLevel: true);
        for (var x = 0; x < strip.Width; x += LineCourse.StepLength)
        {
            var piece = new PixelBox(x, 0, Math.Min(LineCourse.StepLength, strip.Width - x), strip.Height);
            var top = tops[x / LineCourse.StepLength];
            if (isBack)
            {
                straight.CopyTo(axes, piece, from + x, top);
            }
            else
            {
                axes.CopyTo(straight, piece with { X = from + x, Y = top }, x, 0);
            }
        }
    }
}
