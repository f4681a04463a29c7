using System.Numerics.Tensors;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Stacking;

namespace ScanStation.Forms.Boxes;

/// <summary>Finds where people wrote outside the ruled boxes.</summary>
internal sealed class OpenWriting
{
    /// <summary>A stroke that leaves its box goes this far.</summary>
    private const double OverrunMm = 3;

    /// <summary>The shadows of the paper's edge lie this near to it.</summary>
    private const double EdgeMm = 3;

    private const double PixelsPerMm = 2;

    /// <summary>For each sheet.</summary>
    private readonly List<List<MmBox>> marks;
    private readonly MmBox paper;

    /// <param name="boxes">Whatever is written in these is theirs.</param>
    public OpenWriting(SheetStack stack, List<MmBox> boxes, MmBox paper)
    {
        var taken = boxes.ConvertAll(box => box.Inflate(OverrunMm));
        bool IsOpen(MmBox mark) =>
            paper.Inflate(-EdgeMm).Contains(mark) && !taken.Exists(box => box.Contains(mark.Centre));
        var all = stack.Count > 1 ? stack.OwnMarks : boxes.Count == 0 ? [UnprintedLines(stack.Lettering)] : [];
        (marks, this.paper) = (all.ConvertAll(sheet => sheet.FindAll(IsOpen)), paper);

        // Writers all start at the end of a line, but a machine prints no serial on one.
        var isExact = Areas(gapMm: 5).ToLookup(area =>
            LineUnder(area, stack.Rules.LevelLines) is null && Typeset.IsOnEach(stack.OwnMarksIn(area)));

        // Nor does it print one in a column of handwriting.
        Changing = [.. isExact[true].Where(area => !IsInColumn(area, isExact[false]))];
        marks.ForEach(sheet => sheet.RemoveAll(mark => Changing.Exists(area => area.Inflate(2).Overlaps(mark))));
    }

    /// <summary>Where a machine printed something else on each sheet.</summary>
    public List<MmBox> Changing { get; }

    /// <summary>The rule that some writing stands on, if any.</summary>
    public static MmLine? LineUnder(MmBox area, List<MmLine> lines)
    {
        const double reachMm = 5;
        return lines.Where(line => line.Across > area.Centre.Y - 1 && line.Across < area.Bottom + reachMm)
            .Where(line => Math.Min(line.To, area.Right) - Math.Max(line.From, area.X) > 0.6 * area.Width)
            .Where(line => line.Length > 15)
            .Cast<MmLine?>()
            .MinBy(line => line!.Value.Across);
    }

    /// <summary>The places where two sheets in five have writing, the largest first.</summary>
    /// <param name="gapMm">Marks that stand this near beside each other are one piece of writing.</param>
    public List<MmBox> Areas(double gapMm)
    {
        const double lineGapMm = 1.2;
        const double smallestMm = 2;
        var votes = new GreyImage((int)(paper.Width * PixelsPerMm) + 1, (int)(paper.Height * PixelsPerMm) + 1);
        votes.Fill(votes.Bounds, (byte)marks.Count);
        foreach (var sheet in marks)
        {
            var covered = Region.Union(sheet.Select(mark => Region.Of(Pixels(mark.Inflate(gapMm / 2, lineGapMm / 2)))));
            foreach (var (y, start, end) in covered.Clip(votes.Bounds).Runs)
            {
                TensorPrimitives.Subtract(votes.Row(y)[start..end], (byte)1, votes.Row(y)[start..end]);
            }
        }

        var fewest = Math.Max(Math.Min(2, marks.Count), (2 * marks.Count + 4) / 5);
        return
        [
            .. Components.Of(Region.DarkerThan(votes, marks.Count - Math.Max(1, fewest) + 1))
                .Select(area => Millimetres(area.Box).Inflate(-gapMm / 2, -lineGapMm / 2))
                .Where(area => Math.Min(area.Width, area.Height) > 0 && Math.Max(area.Width, area.Height) >= smallestMm)
                .Where(area => area.Height >= smallestMm / 2)
                .OrderByDescending(area => area.Area),
        ];
    }

    /// <summary>Whether an area lies between others, or is the next after them at their own spacing.</summary>
    private static bool IsInColumn(MmBox area, IEnumerable<MmBox> others)
    {
        var places = others.Where(other => other.X < area.Right && other.Right > area.X)
            .Select(other => other.Centre.Y - area.Centre.Y)
            .Order()
            .ToList();
        if (places is [< 0, .., > 0])
        {
            return true;
        }

        var steps = places.Zip(places.Skip(1), (upper, lower) => lower - upper).Order().ToList();
        return steps.Count >= 2 && places.Min(Math.Abs) / steps[steps.Count / 2] is > 0.75 and < 1.25;
    }

    /// <summary>On a single sheet, the marks of the lines of text that no machine has set.</summary>
    private static List<MmBox> UnprintedLines(GreyImage lettering)
    {
        var lines = new List<List<Region>>();
        var inner = lettering.Bounds.Inflate(-Blank.Pixels(EdgeMm));
        foreach (var mark in Components.Of(Region.DarkerThan(lettering, SheetStack.InkLevel))
            .Where(mark => mark.Box.Intersect(inner) == mark.Box))
        {
            if (lines.Count == 0 || mark.Box.Y > lines[^1].Max(other => other.Box.Bottom) + Blank.Pixels(1))
            {
                lines.Add([]);
            }

            lines[^1].Add(mark);
        }

        var written = lines.Where(line => line.Count >= 10 && !Typeset.IsLine(Region.Union(line)));
        return [.. written.SelectMany(line => line).Select(mark => Blank.Millimetres(mark.Box))];
    }

    private static PixelBox Pixels(MmBox box) => PixelBox.FromEdges(
        (int)(box.X * PixelsPerMm), (int)(box.Y * PixelsPerMm),
        (int)(box.Right * PixelsPerMm) + 1, (int)(box.Bottom * PixelsPerMm) + 1);

    private static MmBox Millimetres(PixelBox box) =>
        new(box.X / PixelsPerMm, box.Y / PixelsPerMm, box.Width / PixelsPerMm, box.Height / PixelsPerMm);
}
