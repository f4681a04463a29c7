using ScanStation.Forms.Tracing;

namespace ScanStation.Forms.Placing;

/// <summary>A scan's crossings, sorted into squares so that those near a point are found quickly.</summary>
internal sealed class CrossingIndex
{
    private const int Side = 32;

    private readonly int columns;
    private readonly int rows;
    private readonly List<Crossing>?[] squares;

    public CrossingIndex(IReadOnlyList<Crossing> crossings)
    {
        columns = 1 + crossings.Select(crossing => SquareOf(crossing.Place.X)).DefaultIfEmpty().Max();
        rows = 1 + crossings.Select(crossing => SquareOf(crossing.Place.Y)).DefaultIfEmpty().Max();
        squares = new List<Crossing>?[columns * rows];
        foreach (var crossing in crossings)
        {
            (squares[SquareOf(crossing.Place.Y) * columns + SquareOf(crossing.Place.X)] ??= []).Add(crossing);
        }
    }

    /// <summary>The nearest within reach that is the corner of a box in the same way as a printed crossing.</summary>
    public Crossing? NearestLike(Crossing printed, PageTurn lie, PixelPoint point, double reach)
    {
        var (nearest, least) = ((Crossing?)null, reach * reach);
        for (var row = SquareOf(point.Y - reach); row <= Math.Min(rows - 1, SquareOf(point.Y + reach)); row++)
        {
            var lastColumn = Math.Min(columns - 1, SquareOf(point.X + reach));
            for (var column = SquareOf(point.X - reach); column <= lastColumn; column++)
            {
                if (squares[row * columns + column] is not { } square)
                {
                    continue;
                }

                foreach (var seen in square)
                {
                    var step = seen.Place - point;
                    if (step.Dot(step) < least && SharesAnAngle(printed, lie, seen))
                    {
                        (nearest, least) = (seen, step.Dot(step));
                    }
                }
            }
        }

        return nearest;
    }

    private static bool SharesAnAngle(Crossing printed, PageTurn lie, Crossing seen)
    {
        bool Shares(Way way) => printed[way] is not null && seen[lie.Of(way)] is not null;
        return (Shares(Way.Left) || Shares(Way.Right)) && (Shares(Way.Up) || Shares(Way.Down));
    }

    private static int SquareOf(double pixels) => (int)Math.Clamp(pixels / Side, 0, short.MaxValue);
}
