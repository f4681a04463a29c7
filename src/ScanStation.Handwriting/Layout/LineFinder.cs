namespace ScanStation.Handwriting.Layout;

/// <summary>Splits a paragraph into lines, which may slope, bend and touch.</summary>
internal static class LineFinder
{
    /// <summary>Writing lower than this many pixels is not legible, and would make the density map huge.</summary>
    private const int LowestBody = 12;

    /// <summary>A line has a body of at least this share of the typical height. Less is dots or dust.</summary>
    private const double SmallestLetter = 0.55;

    /// <summary>
    /// It also has this many body heights of stroke in such bodies: one short word, not one stray stem.
    /// </summary>
    private const double LeastStroke = 1.8;

    /// <summary>With this share of the longest line's ink, it needs no single body so large.</summary>
    private const double FullLineShare = 0.25;

    public static List<Writing> Find(Writing paragraph)
    {
        if (paragraph.Bodies.Count == 0)
        {
            return [];
        }

        var height = Math.Max(LowestBody, paragraph.BodyHeight());
        var courses = CoursesOfLines(paragraph, height);
        var divider = new LineDivider(courses, paragraph.StrokeWidth);
        return
        [
            .. from part in paragraph.Bodies.SelectMany(divider.Divide)
               group part.Ink by part.Line into line
               orderby line.Key
               select Along(courses[line.Key], paragraph with { Bodies = [.. line] }),
        ];
    }

    /// <summary>
    /// Rows of dots and the tips of tall letters make ridges too, but no whole letters lie along them.
    /// </summary>
    private static List<TextLineCourse> CoursesOfLines(Writing paragraph, int height)
    {
        var ridges = Ridge.FindAll(new InkDensity(paragraph, height));
        var courses = ridges.ConvertAll(ridge => new TextLineCourse(ridge, height));
        var divider = new LineDivider(courses, paragraph.StrokeWidth);
        var letterSized = paragraph.Bodies.Where(body => body.Box.Height >= SmallestLetter * height);
        var letters = letterSized.ToLookup(divider.LineOf);
        var leastArea = LeastStroke * height * paragraph.StrokeWidth;
        var inks = ridges.Select((_, line) => letters[line].Sum(body => body.Area)).ToList();
        var last = inks.FindLastIndex(ink => ink >= leastArea);
        return last < 0 ? courses[..1] : [.. courses.Where((_, line) => line == last || IsLine(line))];

        // The last line may be one word of small letters. A row of large hamzas higher up would look the same.
        bool IsLine(int line) =>
            inks[line] >= Math.Max(leastArea, FullLineShare * inks.Max())
            || letters[line].Any(body => body.Area >= leastArea);
    }

    private static Writing Along(TextLineCourse course, Writing line)
    {
        var (box, ridge) = (line.Box, course.Ridge);
        return line with { Slope = (ridge.YAt(box.Right) - ridge.YAt(box.X)) / box.Width, Course = course };
    }
}
