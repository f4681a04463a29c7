using System.Numerics.Tensors;
using ScanStation.Handwriting.Hands;

namespace ScanStation.Handwriting;

/// <summary>
/// Describes a person's handwriting, in any script and any pen, by how its outlines bend. It is the hinge feature of
/// Bulacu and Schomaker, "Text-independent writer identification and verification" (2007), at three lengths.
/// </summary>
internal static class Hand
{
    /// <summary>With fewer pages of one kind, what is the writer's cannot be told from what is the text's.</summary>
    public const int FewestAlike = 5;

    private const int Directions = 16;
    private const int Bins = Directions * Directions;

    // In pixels at 300 DPI: about a dozen letters.
    private const int ShortestOutline = 3_000;

    // Turns the root of a bin's share into a byte.
    private const float Scale = 500;

    private static readonly int[] Legs = [7, 20, 32];
    private static readonly int Reach = Legs.Max();

    private static readonly byte[] DirectionOfStep =
    [
        .. from down in Enumerable.Range(-Reach, 2 * Reach + 1)
           from across in Enumerable.Range(-Reach, 2 * Reach + 1)
           select (byte)((int)((Math.Atan2(down, across) / Math.Tau + 1) * Directions + 0.5) % Directions),
    ];

    /// <summary>Null where there is too little ink.</summary>
    /// <param name="isPage">False to describe even a single word, from which nothing is to be decided.</param>
    public static byte[]? Of(IEnumerable<Region> bodies, bool isPage = true)
    {
        var counts = new float[Legs.Length * Bins];
        foreach (var outline in bodies.SelectMany(Outlines.Of))
        {
            foreach (var (i, leg) in Legs.Index().Where(leg => outline.Count >= 2 * leg.Item + 4))
            {
                CountHinges(outline, leg, counts.AsSpan(i * Bins, Bins));
            }
        }

        var totals = counts.Chunk(Bins).Select(bins => bins.Sum()).ToList();
        byte LevelOf(float count, int bin) =>
            byte.CreateSaturating(MathF.Round(Scale * MathF.Sqrt(count / totals[bin / Bins])));
        return totals.Min() < (isPage ? ShortestOutline : 1) ? null : [.. counts.Select(LevelOf)];
    }

    /// <summary>What sets each hand apart from the others. The dot product of two is their likeness, up to 1.</summary>
    /// <param name="hands">Pages of one kind show the same text, whose own shapes are taken out.</param>
    public static List<float[]> Compared(IReadOnlyList<(string Kind, byte[] Hand)> hands)
    {
        var traits = hands.Select(page => Array.ConvertAll(page.Hand[..(Legs.Length * Bins)], level => (float)level))
            .ToList();
        var kinds = hands.Zip(traits).ToLookup(page => page.First.Kind, page => page.Second);
        foreach (var alike in kinds.GroupBy(kind => kind.Count() >= FewestAlike ? kind.Key : null)
            .Select(some => some.SelectMany(kind => kind).ToList()))
        {
            var mean = MeanOf(alike);
            alike.ForEach(own => TensorPrimitives.Subtract(own, mean, own));
        }

        // A rare bend says as much as a common one.
        var spread = Array.ConvertAll(
            MeanOf(traits.Select(own => Array.ConvertAll(own, value => value * value))), MathF.Sqrt);
        TensorPrimitives.Add(spread, spread.Order().ElementAt(spread.Length / 2) / 2 + 0.01f, spread);
        traits.ForEach(own => TensorPrimitives.Divide(own, spread, own));
        return traits.ConvertAll(OfUnitLength);
    }

    /// <summary>The hand of several pages together, as <see cref="Compared"/> gives them.</summary>
    public static float[] Joined(IEnumerable<float[]> pages) => OfUnitLength(MeanOf(pages));

    /// <param name="pen">How much red, green and blue its ink takes from the light, each from 0 to 1.</param>
    public static byte[]? WithPen(byte[]? hand, Vector3 pen) =>
        hand is null ? null
            : [.. hand, .. new[] { pen.X, pen.Y, pen.Z }.Select(share => byte.CreateSaturating(255 * share))];

    public static Vector3 PenOf(byte[] hand) => new Vector3(hand[^3], hand[^2], hand[^1]) / 255;

    public static float Likeness(float[] one, float[] other) => TensorPrimitives.Dot<float>(one, other);

    private static void CountHinges(List<(int X, int Y)> outline, int leg, Span<float> counts)
    {
        int DirectionFrom(int place)
        {
            var (from, to) = (outline[place % outline.Count], outline[(place + leg) % outline.Count]);
            return DirectionOfStep[(to.Y - from.Y + Reach) * (2 * Reach + 1) + to.X - from.X + Reach];
        }

        for (var i = 0; i < outline.Count; i++)
        {
            counts[DirectionFrom(i) * Directions + DirectionFrom(i + leg)]++;
        }
    }

    private static float[] MeanOf(IEnumerable<float[]> vectors)
    {
        var (sum, count) = (new float[Legs.Length * Bins], 0);
        foreach (var vector in vectors)
        {
            TensorPrimitives.Add(sum, vector, sum);
            count++;
        }

        TensorPrimitives.Divide(sum, Math.Max(1, count), sum);
        return sum;
    }

    private static float[] OfUnitLength(float[] vector)
    {
        TensorPrimitives.Divide(vector, TensorPrimitives.Norm(vector) + float.Epsilon, vector);
        return vector;
    }
}
