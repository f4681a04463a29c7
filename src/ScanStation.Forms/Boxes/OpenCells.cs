using ScanStation.Forms.Designs;
using ScanStation.Forms.Stacking;

namespace ScanStation.Forms.Boxes;

/// <summary>One way to group writing that has no boxes into cells.</summary>
/// <param name="GapMm">Marks that stand this near beside each other are in one cell.</param>
/// <param name="ParagraphMm">Writing this wide is a paragraph, and takes all the free paper around it.</param>
/// <param name="FollowsLines">Whether all that stands on one line is in one cell.</param>
internal sealed record Grouping(double GapMm, double ParagraphMm, bool FollowsLines)
{
    public static Grouping Usual { get; } = new(GapMm: 10, ParagraphMm: 70, FollowsLines: true);

    public static Grouping Lines { get; } = Usual with { ParagraphMm = double.MaxValue };

    public static Grouping Letters { get; } = Lines with { GapMm = 2, FollowsLines = false };

    public static Grouping Paragraphs { get; } = Usual with { ParagraphMm = 0 };
}

/// <summary>Makes cells of areas of writing. Each grows until it meets print, another cell or its limit.</summary>
internal sealed class OpenCells(SheetStack stack, List<MmBox> taken, MmBox paper)
{
    private const double StepMm = 0.5;
    private const double ClearOfPrintMm = 1;
    private const double ClearOfEdgeMm = 10;
    private const double SmallestParagraphMm = 38;

    /// <summary>Other writers' words reach this much farther.</summary>
    private static readonly MmPoint WordMargin = new(8, 4);

    private List<MmBox> Lettering => field ??= SheetStack.MarksOn(stack.Lettering);

    public List<MmBox> Around(List<MmBox> areas, Grouping grouping)
    {
        MmBox WithLine(MmBox area) =>
            grouping.FollowsLines && OpenWriting.LineUnder(area, stack.Rules.LevelLines) is { } line
            && !taken.Exists(line.Box.Inflate(-1, 0.5).Overlaps)
            ? area.Union(line.Box.Inflate(0, 1.5))
            : area;
        var (cells, left) = (new List<MmBox>(), Merged([.. areas.Select(WithLine)]));
        var obstacles = Obstacles(left);
        while (left.FindIndex(area => area.Width >= grouping.ParagraphMm) is var next and >= 0)
        {
            var paragraph = Grown([left[next]], new MmPoint(paper.Width, paper.Height), obstacles)[0];
            left.RemoveAll(paragraph.Overlaps);
            cells.Add(paragraph);
        }

        cells.AddRange(Grown(left, WordMargin, obstacles));
        return cells.ConvertAll(stack.Rules.Sharpen);
    }

    /// <summary>On a blank: the room above each line to write on, or else the largest piece of free paper.</summary>
    public List<MmBox> OfBlank()
    {
        const double lowestMm = 6;
        bool IsFree(MmBox area) => !Lettering.Exists(area.Overlaps) && !taken.Exists(area.Overlaps);
        var lines = stack.Rules.LevelLines.Where(line => line.Length > 15)
            .Select(line => MmBox.FromEdges(line.From + 1, line.Across - lowestMm, line.To - 1, line.Across - 1))
            .Where(IsFree)
            .ToList();
        var bands = Enumerable.Range(0, Math.Max(0, (int)(paper.Height - SmallestParagraphMm - ClearOfEdgeMm)))
            .Select(top => new MmBox(paper.Width / 4, top + ClearOfEdgeMm, paper.Width / 2, SmallestParagraphMm))
            .Where(band => IsFree(band) && !stack.Rules.LevelLines.Exists(line => band.Contains(line.Middle)));
        return Around(lines.Count > 0 ? lines : [.. bands.Take(1)], Grouping.Usual);
    }

    /// <summary>Areas that overlap are one, and so are a word and the dots over or under it.</summary>
    private static List<MmBox> Merged(List<MmBox> areas)
    {
        const double dotReachMm = 3;
        var merged = new List<MmBox>();
        foreach (var area in areas)
        {
            var same = merged.FindAll(
                other => other.Inflate(0, 4 * area.Area < other.Area ? dotReachMm : 0).Overlaps(area));
            merged.RemoveAll(same.Contains);
            merged.Add(MmBox.Around([area, .. same]));
        }

        return merged.Count == areas.Count ? merged : Merged([.. merged.OrderByDescending(area => area.Area)]);
    }

    /// <summary>Black where no cell may grow.</summary>
    private GreyImage Obstacles(List<MmBox> areas)
    {
        var obstacles = new GreyImage(stack.Shared.Width, stack.Shared.Height);
        obstacles.Fill(Blank.Pixels(paper.Inflate(-ClearOfEdgeMm)), GreyImage.White);

        // On a single sheet, the lettering holds the handwriting too.
        var print = Lettering.Where(
            mark => !areas.Exists(area => area.Inflate(stack.Count == 1 ? 3 : 0).Overlaps(mark)));
        foreach (var box in print.Concat(taken))
        {
            obstacles.Fill(Blank.Pixels(box.Inflate(ClearOfPrintMm)), 0);
        }

        return obstacles;
    }

    /// <summary>They grow in turns, so that neighbours meet halfway. Each becomes an obstacle.</summary>
    private List<MmBox> Grown(List<MmBox> areas, MmPoint margin, GreyImage obstacles)
    {
        var cells = areas.ToList();
        var isLined = areas.ConvertAll(
            area => stack.Rules.LevelLines.Count(line => area.Overlaps(line.Box.Inflate(0.1))) > 1);
        cells.ForEach(cell => obstacles.Fill(Blank.Pixels(cell), 0));
        for (var mm = 0.0; mm < Math.Max(margin.X, margin.Y); mm += StepMm)
        {
            foreach (var (i, side) in cells.Index()
                .SelectMany(cell => Enumerable.Range(0, 4), (cell, side) => (cell.Index, side)).ToList())
            {
                var edge = cells[i].Sides[side];
                var next = edge with { Across = edge.Across + (side % 2 == 0 ? -StepMm : StepMm) };
                var strip = Blank.Pixels(edge.Box.Union(next.Box));
                if (mm < (edge.IsLevel ? margin.Y : margin.X) && !strip.IsEmpty
                    && !obstacles.Crop(strip).Pixels.AsSpan().Contains((byte)0)
                    && strip.Intersect(obstacles.Bounds) == strip
                    && ((isLined[i] && edge.IsLevel) || stack.Rules.ShareRuled(edge) < 0.5))
                {
                    cells[i] = cells[i].Union(next.Box);
                    obstacles.Fill(strip, 0);
                }
            }
        }

        return cells;
    }
}
