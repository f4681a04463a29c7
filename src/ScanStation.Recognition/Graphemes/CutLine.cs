using System.Numerics;
using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model.Features;
using ScanStation.Handwriting.Skeleton;

namespace ScanStation.Recognition.Graphemes;

/// <summary>A line as the skeleton method cuts it, and what the classifier sees of each piece.</summary>
internal sealed class CutLine
{
    public const int FeatureCount = 4 * (PieceSide * PieceSide + AroundSide * AroundSide) + Measures;

    private const int PieceSide = 6;
    private const int AroundSide = 10;
    private const int Measures = 5;

    /// <summary>Edges are taken about this far apart, in units of the writing's size.</summary>
    private const float EdgeSpacing = 0.2f;

    /// <summary>Ink this far from a piece, in the same units, lands halfway out in the wider grid.</summary>
    private static readonly Vector2 Halfway = new(2.5f, 1.5f);

    private readonly Edge[][] outlines;

    /// <summary>The standard deviation of the ink's height, which dots and stray marks hardly change.</summary>
    private readonly float size;

    public CutLine(Writing writing)
    {
        Pieces = [.. SkeletonMethod.Cut(SubWordFinder.Find(writing), writing.StrokeWidth)];
        var ink = Region.Union(writing.Bodies);
        var middle = ink.Centroid().Y;
        var variance = ink.Runs.Sum(run => run.Length * (run.Y - middle) * (run.Y - middle)) / Math.Max(1, ink.Area);
        size = (float)Math.Max(Math.Sqrt(variance), writing.StrokeWidth);
        outlines = [.. Pieces.Select(piece => Outline.Of(piece, (int)MathF.Ceiling(EdgeSpacing * size)))];
    }

    public IReadOnlyList<Region> Pieces { get; }

    /// <summary>
    /// For each piece: the directions of its edges on a grid over it, the same for all the ink on a wider grid around
    /// it, and its size and place. A tooth or a bare join says little without its neighbours.
    /// </summary>
    public float[][] Features(Matrix3x2 distortion)
    {
        var toUnits = distortion * (1 / size);
        var places = Map(edge => Vector2.Transform(edge.Place, toUnits));
        var directions = Map(edge => Directions(edge, toUnits));
        var middle = places.SelectMany(piece => piece).Select(place => place.Y).DefaultIfEmpty().Average();
        return [.. places.Select((_, piece) => Describe(piece, places, directions, middle))];
    }

    private T[][] Map<T>(Converter<Edge, T> map) => Array.ConvertAll(outlines, edges => Array.ConvertAll(edges, map));

    /// <summary>Splits an edge's length between the two nearest of level, upright and the diagonals.</summary>
    private static Vector4 Directions(Edge edge, Matrix3x2 toUnits)
    {
        var along = Vector2.TransformNormal(new Vector2(-edge.Normal.Y, edge.Normal.X), toUnits);
        var (across, down) = (MathF.Abs(along.X), MathF.Abs(along.Y));
        var diagonal = MathF.Sqrt(2) * Math.Min(across, down);
        var falls = along.X * along.Y > 0;
        return new(Math.Max(across - down, 0), Math.Max(down - across, 0), falls ? diagonal : 0, falls ? 0 : diagonal);
    }

    private static float[] Describe(int piece, Vector2[][] places, Vector4[][] directions, float middle)
    {
        var least = places[piece].DefaultIfEmpty().Aggregate(Vector2.Min);
        var most = places[piece].DefaultIfEmpty().Aggregate(Vector2.Max);
        var (centre, extent) = ((least + most) / 2, most - least);

        var features = new float[FeatureCount];
        var rest = features.AsSpan();
        var own = new FeatureGrid(ref rest, PieceSide);
        var around = new FeatureGrid(ref rest, AroundSide);
        for (var other = 0; other < places.Length; other++)
        {
            for (var i = 0; i < places[other].Length; i++)
            {
                var offset = places[other][i] - centre;
                around.Add(FeatureGrid.Foveate(offset, Halfway), directions[other][i]);
                if (other == piece)
                {
                    own.Add(offset / Vector2.Max(extent, Vector2.One), directions[other][i]);
                }
            }
        }

        own.Finish(gain: 1);
        around.Finish(gain: 1);
        var (isFirst, isLast) = (piece == 0, piece == places.Length - 1);
        float[] measures = [extent.X, extent.Y, centre.Y - middle, isFirst ? 1 : 0, isLast ? 1 : 0];
        measures.CopyTo(rest);
        return features;
    }
}
