using ScanStation.Handwriting.Layout;

namespace ScanStation.Recognition.Features;

/// <summary>One column of a scaled line of writing. Heights are in scaled pixels below the baseline.</summary>
/// <param name="Strokes">How many times it enters ink.</param>
/// <param name="Ink">The amount of ink in stroke widths, so that the pen does not matter.</param>
/// <param name="Fill">The inked share of the stretch from <paramref name="Top"/> to <paramref name="Bottom"/>.</param>
internal readonly record struct InkColumn(int Strokes, float Ink, float Top, float Bottom, float Centre, float Fill)
{
    /// <summary>The baseline follows the ink within this many columns, about two letters, as writers drift.</summary>
    private const int BaselineReach = 96;

    public static InkColumn[] RightToLeft(Writing writing, double scale)
    {
        var box = writing.Box;
        var mask = new GreyImage(box.Width, box.Height);
        foreach (var body in writing.Bodies)
        {
            body.Offset(-box.X, -box.Y).Paint(mask, 1);
        }

        var columns = new InkColumn[Math.Max(1, (int)Math.Round(box.Width * scale))];
        for (var i = 0; i < columns.Length; i++)
        {
            var x = (int)(box.Width * (1 - (i + 0.5) / columns.Length));
            columns[i] = Measure(mask, x, (float)scale, (float)writing.StrokeWidth);
        }

        return [.. columns.Select((column, i) => column.Strokes == 0 ? column : column.Below(Baseline(columns, i)))];
    }

    private static InkColumn Measure(GreyImage mask, int x, float scale, float strokeWidth)
    {
        int strokes = 0, inked = 0, top = 0, bottom = 0;
        float moment = 0;
        for (var y = 0; y < mask.Height; y++)
        {
            if (mask[x, y] != 0)
            {
                top = inked == 0 ? y : top;
                strokes += inked == 0 || y > bottom ? 1 : 0;
                bottom = y + 1;
                moment += y + 0.5f;
                inked++;
            }
        }

        if (inked == 0)
        {
            return default;
        }

        var fill = (float)inked / (bottom - top);
        return new InkColumn(strokes, inked / strokeWidth, top * scale, bottom * scale, moment / inked * scale, fill);
    }

    /// <summary>The centre of gravity of the ink around a column, where nearer ink weighs more.</summary>
    private static float Baseline(InkColumn[] columns, int at)
    {
        float moment = 0, mass = 0;
        for (var i = Math.Max(0, at - BaselineReach); i < Math.Min(columns.Length, at + BaselineReach); i++)
        {
            var weight = columns[i].Ink * (BaselineReach - Math.Abs(i - at));
            moment += weight * columns[i].Centre;
            mass += weight;
        }

        return moment / mass;
    }

    private InkColumn Below(float baseline) =>
        this with { Top = Top - baseline, Bottom = Bottom - baseline, Centre = Centre - baseline };
}
