namespace ScanStation.Imaging.Regions;

internal static class StraightRuns
{
    /// <summary>
    /// A picture that is black where this one has a dark run, level or upright, of at least a length.
    /// </summary>
    public static GreyImage Of(GreyImage image, int threshold, int shortest)
    {
        var runs = GreyImage.Blank(image.Width, image.Height);
        var heights = new int[image.Width];
        foreach (var run in Region.DarkerThan(image, threshold).Runs)
        {
            if (run.Length >= shortest)
            {
                runs.Row(run.Y)[run.Start..run.End].Clear();
            }

            for (var x = run.Start; x < run.End; x++)
            {
                heights[x] = run.Y > 0 && image[x, run.Y - 1] < threshold ? heights[x] + 1 : 1;
                if (heights[x] == shortest)
                {
                    runs.Fill(new PixelBox(x, run.Y + 1 - shortest, 1, shortest), 0);
                }
                else if (heights[x] > shortest)
                {
                    runs[x, run.Y] = 0;
                }
            }
        }

        return runs;
    }
}
