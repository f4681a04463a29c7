using System.Numerics.Tensors;
using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Tracing;

/// <summary>The level and upright rules of a flat page: solid or dashed, from hairlines to bars.</summary>
internal sealed class PageRules
{
    /// <summary>A rule counts this many pixels to either side, since it is never quite straight.</summary>
    public const int Slack = 2;

    /// <summary>A thicker rule is a bar, and a box ends just inside it.</summary>
    public const double ThickestMm = 2.2;

    /// <summary>The strokes of a letter hold each other for a round or two.</summary>
    private const int AnchoringRounds = 3;

    /// <summary>A rounded or worn rule may stop this many pixels short of a corner.</summary>
    private static readonly int CornerReach = Blank.Pixels(2.5);

    private readonly Way level;
    private readonly Way upright;

    public PageRules(GreyImage page)
    {
        var turned = Turned(page);
        var (levels, uprights) = (RowLines.In(page, turned), RowLines.In(turned, page));
        for (var round = 0; round < AnchoringRounds; round++)
        {
            levels = Anchored(levels, uprights, turned);
            uprights = Anchored(uprights, levels, page);
        }

        (level, upright) = (new Way(page, levels), new Way(turned, uprights));
    }

    /// <summary>Black on all of them and beside them.</summary>
    public GreyImage Mask => field ??= MaskOfBoth();

    /// <summary>The thin level rules, each along its middle.</summary>
    public List<MmLine> LevelLines => field ??=
    [
        .. Components.Of(Region.DarkerThan(level.Mask, 1))
            .Where(line => line.Area < Blank.Pixels(ThickestMm) * line.Box.Width)
            .Select(line => Blank.Millimetres(line.Box))
            .Select(box => new MmLine(IsLevel: true, box.Centre.Y, box.X, box.Right)),
    ];

    public PixelBox Bounds => level.Picture.Bounds;

    /// <summary>How many pixels are ruled along a row, or along a column.</summary>
    public int Ruled(bool isLevel, int across, int from, int to) => (isLevel ? level : upright).Ruled(across, from, to);

    /// <summary>The share of a line along which a rule is printed.</summary>
    public double ShareRuled(MmLine line)
    {
        var (from, to, across) = (Blank.Pixels(line.From), Blank.Pixels(line.To), Blank.Pixels(line.Across));
        return Enumerable.Range(across - 1, 3)
            .Max(row => Ruled(line.IsLevel, row, from, to)) / Math.Max(1.0, to - from);
    }

    /// <summary>How much ink a rule has for its length, as the thickness in pixels of a black one.</summary>
    public double WeightOf(MmLine line)
    {
        var reach = Blank.Pixels(0.7);
        return Section(line, Blank.Pixels(line.Across) - reach, step: 1, 2 * reach + 1).Sum();
    }

    /// <summary>Moves each side of a box that touches a rule out to the middle of that rule.</summary>
    public MmBox Sharpen(MmBox inside)
    {
        var sides = inside.Sides.Select((side, i) => MiddleBeyond(side, outwards: i % 2 == 0 ? -1 : 1)).ToList();
        return MmBox.FromEdges(sides[2], sides[0], sides[3], sides[1]).Rounded();
    }

    /// <summary>A copy of a picture of the page, with paper where the rules are.</summary>
    public GreyImage EraseFrom(GreyImage page)
    {
        var erased = page.Crop(page.Bounds);
        Region.DarkerThan(Mask, 1).Paint(erased, GreyImage.White);
        return erased;
    }

    /// <summary>A picture of the rules alone, without what happens to lie on them.</summary>
    public GreyImage Draw(double shortestMm = 0)
    {
        var rules = Turned(upright.Draw(Blank.Pixels(shortestMm)));
        TensorPrimitives.Min<byte>(rules.Pixels, level.Draw(Blank.Pixels(shortestMm)).Pixels, rules.Pixels);
        return rules;
    }

    private static GreyImage Turned(GreyImage page)
    {
        var turned = GreyImage.Undefined(page.Height, page.Width);
        new Axes(page, isLevel: false).CopyTo(new Axes(turned, isLevel: true), turned.Bounds, 0, 0);
        return turned;
    }

    private static GreyImage Painted(IEnumerable<RowLine> lines, GreyImage like)
    {
        var mask = GreyImage.Blank(like.Width, like.Height);
        foreach (var ((y, start, end), _, _) in lines)
        {
            mask.Fill(PixelBox.FromEdges(start, y, end, y + 1).Inflate(Slack), 0);
        }

        return mask;
    }

    /// <summary>The sure lines, and those that end on a crossing line, or in a corner with one, at both ends.</summary>
    /// <param name="like">The picture along whose rows the crossing lines run.</param>
    private static List<RowLine> Anchored(List<RowLine> lines, List<RowLine> crossing, GreyImage like)
    {
        var held = Painted(crossing, like);
        foreach (var ((y, start, end), _, _) in crossing)
        {
            held.Fill(new PixelBox(start, y, 1, 1).Inflate(CornerReach), 0);
            held.Fill(new PixelBox(end, y, 1, 1).Inflate(CornerReach), 0);
        }

        bool Meets(RowLine line, int x) =>
            held.Crop(new PixelBox(line.Run.Y, x, 1, 1).Inflate(line.Gap)).Pixels.AsSpan().Contains((byte)0);

        return lines.FindAll(line => line.IsSure || (Meets(line, line.Run.Start) && Meets(line, line.Run.End)));
    }

    private GreyImage MaskOfBoth()
    {
        var mask = Turned(upright.Mask);
        Region.DarkerThan(level.Mask, 1).Paint(mask, 0);
        return mask;
    }

    private double MiddleBeyond(MmLine side, int outwards)
    {
        const int reach = 3 * Slack;
        const double intoBarPixels = 2;
        var (first, thickest) = (Blank.Pixels(side.Across) - (outwards < 0 ? 1 : 0), Blank.Pixels(ThickestMm));
        var section = Section(side, first, outwards, reach + thickest + 1);
        var half = section[..reach].Max() / 2;
        if (ShareRuled(side with { Across = side.Across + outwards * 0.3 }) < 0.4 || half == 0)
        {
            return side.Across;
        }

        var rule = section.Index().SkipWhile(row => row.Item < half).TakeWhile(row => row.Item >= half).ToList();
        var middle = rule.Count > thickest
            ? rule[0].Index + intoBarPixels
            : rule.Sum(row => (row.Index + 0.5) * row.Item) / rule.Sum(row => row.Item);
        return (Blank.Pixels(side.Across) + outwards * middle) / Blank.PixelsPerMm;
    }

    /// <summary>
    /// The darkness, 0 to 1, of rows beside a line: the median of its fifths, since a word covers only some.
    /// </summary>
    private double[] Section(MmLine line, int first, int step, int count)
    {
        const int parts = 5;
        var (from, length) = (Blank.Pixels(line.From), Math.Max(parts, Blank.Pixels(line.Length)));
        double DarknessAt(int row) =>
            (line.IsLevel ? level : upright).Picture.Crop(new PixelBox(from, row, length, 1)).Pixels
            .Chunk(length / parts).Take(parts).Select(part => 1 - part.Average(grey => grey) / GreyImage.White)
            .Order().ElementAt(parts / 2);
        return [.. Enumerable.Range(0, count).Select(i => DarknessAt(first + i * step))];
    }

    /// <summary>The rules that run along the rows of a picture.</summary>
    private sealed class Way
    {
        /// <summary>For each row, how many of its pixels before each are ruled.</summary>
        private readonly ushort[] counts;

        public Way(GreyImage picture, List<RowLine> lines)
        {
            (Picture, Mask) = (picture, Painted(lines, picture));
            counts = new ushort[(picture.Width + 1) * picture.Height];
            for (var (y, at) = (0, 0); y < picture.Height; y++, at++)
            {
                foreach (var pixel in Mask.Row(y))
                {
                    counts[at + 1] = (ushort)(counts[at] + (pixel == 0 ? 1 : 0));
                    at++;
                }
            }
        }

        public GreyImage Picture { get; }

        public GreyImage Mask { get; }

        /// <summary>No pixel is left darker than its row of the rule often is.</summary>
        public GreyImage Draw(int shortest)
        {
            var rules = GreyImage.Blank(Picture.Width, Picture.Height);
            foreach (var (y, start, end) in Region.DarkerThan(Mask, 1).Runs.Where(run => run.Length >= shortest))
            {
                var row = Picture.Row(y)[start..end];
                var darkest = row.ToArray().Order().ElementAt(row.Length / 3);
                TensorPrimitives.Max(row, darkest, rules.Row(y)[start..end]);
            }

            return rules;
        }

        public int Ruled(int row, int from, int to)
        {
            var (start, width) = (row * (Picture.Width + 1), Picture.Width);
            return row < 0 || row >= Picture.Height
                ? 0
                : counts[start + Math.Clamp(to, 0, width)] - counts[start + Math.Clamp(from, 0, width)];
        }
    }
}
