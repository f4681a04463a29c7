using ScanStation.Imaging;

namespace ScanStation.Handwriting.Layout;

/// <summary>Splits a paragraph into lines, which may slope, bend and touch.</summary>
internal static class LineFinder
{
    /// <summary>Writing lower than this many pixels is not legible, and would make the density map huge.</summary>
    private const int LowestBody = 12;

    /// <summary>Ink within this share of a body height of a ridge is in that line's core.</summary>
    private const double CoreReach = 0.22;

    /// <summary>A body joins two lines when it has this many body heights of stroke in the core of each.</summary>
    private const double SharedStroke = 0.7;

    /// <summary>Stems rise further than legs fall, so two lines part above the middle of the space between them.</summary>
    private const double PartingShare = 0.45;

    /// <summary>A line has a body of at least this share of the typical height. Less is dots or dust.</summary>
    private const double SmallestLine = 0.55;

    public static List<Writing> Find(Writing paragraph)
    {
        if (paragraph.Bodies.Count == 0)
        {
            return [];
        }

        var height = Math.Max(LowestBody, paragraph.BodyHeight());
        var ridges = Ridge.FindAll(new InkDensity(paragraph, height));
        var lines = Distribute(paragraph, ridges, height);
        var written = ridges.Where((_, i) => lines[i].Exists(body => IsLetterSized(body, ridges[i], height))).ToList();
        if (written.Count > 0 && written.Count < ridges.Count)
        {
            (ridges, lines) = (written, Distribute(paragraph, written, height));
        }

        return [.. lines.Zip(ridges).Where(line => line.First.Count > 0).Select(line => Level(line.First, line.Second))];

        Writing Level(List<Region> bodies, Ridge ridge)
        {
            var line = paragraph with { Bodies = bodies };
            var box = line.Box;
            return line with { Slope = (ridge.YAt(box.Right) - ridge.YAt(box.X)) / box.Width };
        }
    }

    private static bool IsLetterSized(Region body, Ridge ridge, int height) =>
        body.Box.Height >= SmallestLine * height && InkInCore(body, ridge, height) > 0;

    private static List<Region>[] Distribute(Writing paragraph, List<Ridge> ridges, int height)
    {
        var lines = ridges.Select(_ => new List<Region>()).ToArray();
        foreach (var body in paragraph.Bodies)
        {
            var inCore = ridges.ConvertAll(ridge => InkInCore(body, ridge, height));
            if (inCore.Count(ink => ink > SharedStroke * height * paragraph.StrokeWidth) > 1)
            {
                var parts = body.Split(ridges.Count, (x, y) => LineAt(ridges, x, y));
                for (var line = 0; line < parts.Length; line++)
                {
                    lines[line].AddRange(Components.Of(parts[line]));
                }
            }
            else
            {
                var (x, y) = body.Centroid();
                lines[LineAt(ridges, x, y)].Add(body);
            }
        }

        return lines;
    }

    private static int InkInCore(Region body, Ridge ridge, int height)
    {
        var middle = ridge.YAt(body.Box.CentreX);
        if (middle < body.Box.Y - height || middle > body.Box.Bottom + height)
        {
            return 0;
        }

        return body.Runs.Where(run => Math.Abs(run.Y - ridge.YAt(run.Start)) < CoreReach * height).Sum(run => run.Length);
    }

    private static int LineAt(List<Ridge> ridges, double x, double y)
    {
        var line = 0;
        while (line + 1 < ridges.Count && y > double.Lerp(ridges[line].YAt(x), ridges[line + 1].YAt(x), PartingShare))
        {
            line++;
        }

        return line;
    }
}
