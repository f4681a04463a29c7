using ScanStation.Handwriting.Layout;

namespace ScanStation.Recognition.Features;

/// <summary>
/// The sliding-window features of Elarian et al., "LUCIDAH", Section VI.D: nine measures of the ink under each window,
/// then their nine derivatives. The paper does not list the nine; docs/experiments.md lists ours.
/// </summary>
internal static class WindowFeatures
{
    public const int Count = 2 * Measures;

    private const int Measures = 9;
    private const int Height = 96;
    private const int WindowWidth = 8;
    private const int Step = 4;

    /// <summary>A dash or a lone flat letter would otherwise be stretched over thousands of windows.</summary>
    private const int LeastHeightInStrokes = 8;

    /// <summary><see cref="Count"/> numbers for each window, from right to left. No frames without ink.</summary>
    /// <param name="image">One line of dark handwriting on light paper.</param>
    public static float[][] Of(GreyImage image) => Of(InkFinder.Find(image));

    public static float[][] Of(Writing writing)
    {
        if (writing.Bodies.Count == 0)
        {
            return [];
        }

        var scale = Height / Math.Max(writing.Box.Height, LeastHeightInStrokes * writing.StrokeWidth);
        var columns = CloseGaps(InkColumn.RightToLeft(writing, scale));
        var frames = new float[Math.Max(1, (columns.Length - 1) / Step)][];
        for (var t = 0; t < frames.Length; t++)
        {
            frames[t] = Measure(columns[(t * Step)..Math.Min(t * Step + WindowWidth, columns.Length)]);
        }

        AppendDerivatives(frames);
        return frames;
    }

    /// <summary>There is no model of white space, so a gap of any width becomes one of a window's width.</summary>
    private static InkColumn[] CloseGaps(InkColumn[] columns)
    {
        var kept = new List<InkColumn>(columns.Length);
        var gap = 0;
        foreach (var column in columns)
        {
            gap = column.Strokes == 0 ? gap + 1 : 0;
            if (gap <= WindowWidth)
            {
                kept.Add(column);
            }
        }

        return [.. kept];
    }

    private static float[] Measure(InkColumn[] window)
    {
        var frame = new float[Count];
        var inked = Array.FindAll(window, column => column.Strokes > 0);
        if (inked.Length == 0)
        {
            return frame;
        }

        frame[0] = MathF.Sqrt(inked.Sum(column => column.Ink) / WindowWidth);
        frame[1] = (float)inked.Sum(column => column.Strokes) / WindowWidth;
        frame[2] = inked.Sum(column => column.Top) / (WindowWidth * Height);
        frame[3] = inked.Sum(column => column.Bottom) / (WindowWidth * Height);
        frame[4] = inked.Sum(column => column.Centre) / (WindowWidth * Height);
        frame[5] = inked.Sum(column => column.Fill) / WindowWidth;
        frame[6] = Slope(inked, column => column.Top);
        frame[7] = Slope(inked, column => column.Bottom);
        frame[8] = Slope(inked, column => column.Centre);
        return frame;
    }

    /// <summary>The angle of the least-squares line through a contour.</summary>
    private static float Slope(InkColumn[] columns, Func<InkColumn, float> contour)
    {
        float moment = 0, spread = 0;
        for (var i = 0; i < columns.Length; i++)
        {
            var x = i - (columns.Length - 1) / 2f;
            moment += x * contour(columns[i]);
            spread += x * x;
        }

        return spread == 0 ? 0 : MathF.Atan(moment / spread);
    }

    /// <summary>By regression over two frames to each side, as HTK computes them.</summary>
    private static void AppendDerivatives(float[][] frames)
    {
        float At(int t, int i) => frames[Math.Clamp(t, 0, frames.Length - 1)][i];
        for (var t = 0; t < frames.Length; t++)
        {
            for (var i = 0; i < Measures; i++)
            {
                frames[t][Measures + i] = (At(t + 1, i) - At(t - 1, i) + 2 * (At(t + 2, i) - At(t - 2, i))) / 10;
            }
        }
    }
}
