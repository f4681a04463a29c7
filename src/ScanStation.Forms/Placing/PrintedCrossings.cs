using ScanStation.Forms.Designs;
using ScanStation.Forms.Tracing;

namespace ScanStation.Forms.Placing;

/// <summary>Where the rules of a blank page meet. A scan without squares is placed by these.</summary>
internal sealed class PrintedCrossings
{
    private const int NeighbourCount = 10;
    private const int EnoughCells = 3;

    /// <summary>Paper around the blank, for a rule at its very edge; in its pixels.</summary>
    private const int Margin = 8;

    /// <summary>In the blank's pixels; 30 mm.</summary>
    private const int LongRule = 180;

    private readonly Dictionary<Crossing, int> indexes;
    private readonly int[]?[] outwards;

    public PrintedCrossings(DesignPage page, Blank blank)
    {
        var picture = blank.Image.Crop(blank.Image.Bounds.Inflate(Margin));

        // Ticks spoil the corners of their small boxes, so those count only on a page that has few cells.
        var boxes = page.Cells.Count >= EnoughCells ? page.Cells.Select(cell => cell.Box) : page.RuledBoxes;
        var corners = boxes.SelectMany(box => box.Corners).ToList();

        // Letters and markers have straight strokes too, which meet in other ways on every scan.
        bool IsOfBox(Crossing crossing) => Math.Min(crossing.Level.Length, crossing.Upright.Length) > LongRule
            || (PlaceOf(crossing) is var place && corners.Exists(corner => (corner - place).Length() < 1));

        All = Crossings.Of(RuleTracer.Trace(picture), picture, IsOfBox);
        Paper = Blank.Millimetres(blank.Image.Bounds);
        Places = [.. All.Select(PlaceOf)];
        Neighbours = [.. Places.Select(place => Nearest.To(place, NeighbourCount, Places.Index()))];
        indexes = All.Index().ToDictionary(crossing => crossing.Item, crossing => crossing.Index);
        outwards = new int[]?[All.Count];
    }

    public MmBox Paper { get; }

    public IReadOnlyList<Crossing> All { get; }

    public MmPoint[] Places { get; }

    /// <summary>For each crossing, the indexes of the nearest.</summary>
    public int[][] Neighbours { get; }

    public int IndexOf(Crossing crossing) => indexes[crossing];

    /// <summary>The indexes of all crossings, by their distance from one.</summary>
    public int[] OutwardsFrom(int index) =>
        outwards[index] ??= [.. Enumerable.Range(0, Places.Length).OrderBy(i => (Places[i] - Places[index]).Length())];

    private static MmPoint PlaceOf(Crossing crossing) =>
        Blank.Millimetres(crossing.Place - new PixelPoint(Margin, Margin));
}
