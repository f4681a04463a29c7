using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Boxes;

/// <param name="Box">Along the middle of its outline.</param>
internal sealed record FoundTickBox(MmBox Box, bool IsRound);

/// <summary>
/// Finds the small squares and rings of a flattened page: thin, exact outlines with paper around them.
/// </summary>
internal sealed class TickBoxes(GreyImage page)
{
    /// <summary>No hand writes a letter in a box smaller than this; and no tick box is larger.</summary>
    private const double LargestMm = 8.5;

    private const double SmallestMm = 2.5;

    /// <summary>The outline has ended this far out from its middle.</summary>
    private const double ClearMm = 0.65;

    private const int OutlineLevel = 205;
    private const int Probes = 48;

    private readonly Blank picture = new(page);

    public static bool HasSizeOfOne(MmBox box) =>
        Math.Max(box.Width, box.Height) <= Math.Min(LargestMm, 1.7 * Math.Min(box.Width, box.Height));

    public List<FoundTickBox> Find()
    {
        // Keeping only straight runs frees a square of the tick that crosses it.
        var straight = StraightRuns.Of(page, OutlineLevel, Blank.Pixels(SmallestMm));
        var squares = HolesIn(Region.DarkerThan(straight, 1)).Select(hole => Fitted(hole, isRound: false))
            .Where(IsOutline);
        var rings =
            Components.Of(Region.DarkerThan(page, OutlineLevel)).Select(LoneRing).OfType<FoundTickBox>().ToList();

        // A printed O is as round as a tick box, but a question has several boxes of one size.
        var sizes = rings.FindAll(ring => rings.Count(other => Math.Abs(other.Box.Width - ring.Box.Width) < 0.15) >= 2);
        var found = new List<FoundTickBox>();
        var marked = sizes.DistinctBy(ring => Math.Round(ring.Box.Width * 2)).SelectMany(RingsLike);
        foreach (var box in squares.Concat(sizes).Concat(marked))
        {
            if (!found.Exists(other => other.Box.Overlaps(box.Box.Inflate(-0.5))))
            {
                found.Add(box);
            }
        }

        var ofCodes = found.FindAll(IsCornerOfCode);
        return ofCodes.Count >= 3 ? [.. found.Except(ofCodes)] : found;
    }

    private static IEnumerable<MmBox> HolesIn(Region outlines) => Holes.Of(outlines)
        .Select(hole => Blank.Millimetres(hole.Box).Inflate(0.15))
        .Where(box => HasSizeOfOne(box) && Math.Min(box.Width, box.Height) >= SmallestMm);

    /// <summary>A QR code has three frames, each with a solid square inside.</summary>
    private bool IsCornerOfCode(FoundTickBox box)
    {
        var module = box.Box.Width / 6;
        return !box.IsRound && Levels(box, -module).Min() > Levels(box, -2.3 * module).Max();
    }

    /// <summary>A mark that is a ring and nothing else, as the loops of an 8 and of handwriting are not.</summary>
    private FoundTickBox? LoneRing(Region mark)
    {
        var bounds = Blank.Millimetres(mark.Box);
        if (!HasSizeOfOne(bounds) || bounds.Width < SmallestMm
            || Math.Abs(bounds.Width - bounds.Height) > 0.07 * bounds.Width + 0.1)
        {
            return null;
        }

        var ring = Fitted(bounds.Inflate(-0.2), isRound: true);
        var middle = Levels(ring, 0).Order().ToList();
        var isEven = middle[Probes * 7 / 8] - middle[Probes / 8] < 0.45 * (GreyImage.White - middle[Probes / 8]);
        return isEven && IsOutline(ring) && ShareLight(ring, -ClearMm) > 0.9 && ShareLight(ring, ClearMm) > 0.85
            ? ring
            : null;
    }

    /// <summary>Rings of a known size that have been ticked or filled, or that touch their label.</summary>
    private IEnumerable<FoundTickBox> RingsLike(FoundTickBox known)
    {
        var radius = Blank.Pixels(known.Box.Width / 2);
        for (var y = radius; y < page.Height - radius; y++)
        {
            for (var x = radius; x < page.Width - radius; x++)
            {
                if (page[x - radius, y] >= OutlineLevel || page[x + radius, y] >= OutlineLevel
                    || page[x, y - radius] >= OutlineLevel || page[x, y + radius] >= OutlineLevel)
                {
                    continue;
                }

                var centre = Blank.Millimetres(new PixelPoint(x + 0.5, y + 0.5));
                var ring = known with { Box = MmBox.Around(centre, known.Box.Width, known.Box.Height).Rounded() };
                if (Levels(ring, 0).All(level => level < OutlineLevel) && IsOutline(ring))
                {
                    yield return ring;
                }
            }
        }
    }

    /// <summary>Moves each side in turn to where the outline is darkest.</summary>
    private FoundTickBox Fitted(MmBox box, bool isRound)
    {
        double[] steps = [0, -0.06, 0.06, -0.12, 0.12, -0.2, 0.2];
        Func<MmBox, double, MmBox>[] moves =
        [
            (own, mm) => MmBox.FromEdges(own.X + mm, own.Y, own.Right, own.Bottom),
            (own, mm) => MmBox.FromEdges(own.X, own.Y + mm, own.Right, own.Bottom),
            (own, mm) => own with { Width = own.Width + mm },
            (own, mm) => own with { Height = own.Height + mm },
        ];
        foreach (var move in moves)
        {
            box = steps.Select(mm => move(box, mm)).MinBy(moved => Levels(new FoundTickBox(moved, isRound), 0).Sum());
        }

        return new FoundTickBox(box.Rounded(), isRound);
    }

    /// <summary>A gap in a marker or a code has thick or busy surroundings.</summary>
    private bool IsOutline(FoundTickBox box) => Levels(box, 0).Count(level => level < OutlineLevel) >= 0.92 * Probes
        && ShareLight(box, ClearMm) >= 0.65
        && ShareLight(box, 2 * ClearMm) >= 0.55;

    private double ShareLight(FoundTickBox box, double outwardsMm) =>
        Levels(box, outwardsMm).Count(level => level >= OutlineLevel) / (double)Probes;

    private IEnumerable<int> Levels(FoundTickBox box, double outwardsMm)
    {
        var bounds = box.Box.Inflate(outwardsMm);
        for (var i = 0; i < Probes; i++)
        {
            var (sin, cos) = Math.SinCos(2 * Math.PI * (i + 0.5) / Probes);
            var reach = box.IsRound ? 0.5 : 0.5 / Math.Max(Math.Abs(sin), Math.Abs(cos));
            yield return picture.At(
                bounds.Centre + new MmPoint(cos * reach * bounds.Width, sin * reach * bounds.Height));
        }
    }
}
