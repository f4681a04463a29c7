using ScanStation.Imaging;

namespace ScanStation.Handwriting.Layout;

/// <summary>Splits a paragraph into lines, which may slope, bend and touch.</summary>
internal static class LineFinder
{
    /// <summary>Writing lower than this many pixels is not legible, and would make the density map huge.</summary>
    private const int LowestBody = 12;

    /// <summary>A line has a body of at least this share of the typical height. Less is dots or dust.</summary>
    private const double SmallestLetter = 0.55;

    /// <summary>It also has this many body heights of stroke in such bodies: one short word, not one stray stem.</summary>
    public static double LeastStroke = 1.8;

    public static List<Writing> Find(Writing paragraph)
    {
        if (paragraph.Bodies.Count == 0)
        {
            return [];
        }

        var height = Math.Max(LowestBody, paragraph.BodyHeight());
        var ridges = RidgesOfLines(paragraph, height);
        var divider = new LineDivider(ridges, height, paragraph.StrokeWidth);
        var lines = paragraph.Bodies.SelectMany(divider.Divide).GroupBy(part => part.Line, part => part.Ink);
        return [.. lines.OrderBy(line => line.Key).Select(line => Along(ridges[line.Key], paragraph with { Bodies = [.. line] }))];
    }

    /// <summary>Rows of dots and the tips of tall letters make ridges too, but no whole letters lie along them.</summary>
    private static List<Ridge> RidgesOfLines(Writing paragraph, int height)
    {
        var ridges = Ridge.FindAll(new InkDensity(paragraph, height));
        var divider = new LineDivider(ridges, height, paragraph.StrokeWidth);
        var letters = paragraph.Bodies.Where(body => body.Box.Height >= SmallestLetter * height).ToLookup(divider.LineOf);
        var leastArea = LeastStroke * height * paragraph.StrokeWidth;
        var written = ridges.Where((_, line) => letters[line].Sum(body => body.Area) >= leastArea).ToList();
        return written.Count > 0 ? written : ridges[..1];
    }

    private static Writing Along(Ridge ridge, Writing line)
    {
        var box = line.Box;
        return line with { Slope = (ridge.YAt(box.Right) - ridge.YAt(box.X)) / box.Width };
    }
}
