using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Model.Ink;

/// <summary>One line of writing as strokes in reading order, free of the scan's scale and the pen's width.</summary>
internal sealed class StrokeLine
{
    /// <summary>Nodes to the average letter. A cut must fall within about a fifteenth of one to be right.</summary>
    private const int NodesPerUnit = 20;

    private readonly StrokePoint[] leftToRight;
    private readonly float[] columns;

    private StrokeLine(Writing line, int index, IEnumerable<Thinning> thinnings, float unit, float strokeWidth)
    {
        Writing = line;
        UnitPixels = unit;
        PenWidth = strokeWidth / unit;
        var step = Math.Max(2, (int)Math.Round(unit / NodesPerUnit));
        var toUnits = Matrix3x2.CreateRotation(-(float)Math.Atan(line.Slope)) * Matrix3x2.CreateScale(1 / unit);
        var graphs = line.Bodies.Zip(thinnings, (body, thinning) => new StrokeGraph(body, thinning, step));
        var strokes = graphs.Select(graph => new Stroke(graph, index, toUnits, unit * strokeWidth));
        Strokes = [.. strokes.OrderByDescending(stroke => stroke.Start)];
        var points = new List<StrokePoint>(Strokes.Sum(stroke => stroke.Points.Length));
        Array.ForEach(Strokes, stroke => points.AddRange(stroke.Points));
        var order = StrokePoint.LeftToRight(CollectionsMarshal.AsSpan(points));
        (leftToRight, columns) = (new StrokePoint[order.Length], new float[order.Length]);
        for (var i = 0; i < order.Length; i++)
        {
            leftToRight[i] = points[order[i]];
            columns[i] = leftToRight[i].Place.X;
        }
    }

    public Writing Writing { get; }

    public Stroke[] Strokes { get; }

    /// <summary>The unit of length, in the image's pixels.</summary>
    public float UnitPixels { get; }

    public float PenWidth { get; }

    /// <param name="letters">How many letters all the lines hold together, which sets the unit of length.</param>
    public static List<StrokeLine> Of(IReadOnlyList<Writing> lines, double letters)
    {
        var thinned = lines.Select(Thin).ToList();
        float length = thinned.Sum(line => line.Sum(body => body.Skeleton.Length));
        var strokeWidth = lines.Sum(line => line.Area) / length;
        var unit = length / (float)letters;
        return [.. lines.Select((line, i) => new StrokeLine(line, i, thinned[i], unit, strokeWidth))];
    }

    /// <summary>Other bodies at the same slope, in the same unit and pen, as a line by itself.</summary>
    public StrokeLine With(List<Region> bodies)
    {
        var other = Writing with { Bodies = bodies };
        return new StrokeLine(other, index: 0, Thin(other), UnitPixels, PenWidth * UnitPixels);
    }

    /// <summary>The points of every stroke that lie within some distance, along the line, of a place.</summary>
    public ReadOnlySpan<StrokePoint> Near(float x, float reach) =>
        leftToRight.AsSpan(IndexOf(x - reach)..IndexOf(x + reach));

    private static List<Thinning> Thin(Writing line) =>
        [.. line.Bodies.Select(body => StrokeGraph.Thin(body, line.StrokeWidth))];

    /// <summary>Of the first point that is not left of a place.</summary>
    private int IndexOf(float x)
    {
        var (low, high) = (0, columns.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = columns[middle] < x ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
