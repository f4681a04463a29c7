using System.Runtime.Intrinsics;

namespace ScanStation.Handwriting.Model.Networks;

/// <summary>
/// Turns scores into chances and back, to about a millionth. The runtime's own functions take every input and are
/// exact to the last bit, and so take several times as long.
/// </summary>
internal static class Chances
{
    private const int Lanes = 16;
    private const int FractionBits = 23;
    private const float LogOfTwo = 0.693147181f;

    /// <summary>Further than this below the best, a chance is as good as none, and arithmetic on it slow.</summary>
    private const float LowestScore = -30;

    /// <summary>The softmax, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FromScores(Span<float> scores)
    {
        Span<float> padded = stackalloc float[(scores.Length + Lanes - 1) & -Lanes];
        var vectors = MemoryMarshal.Cast<float, Vector512<float>>(padded);
        vectors[^1] = Vector512.Create(float.MinValue);
        scores.CopyTo(padded);

        var highest = vectors[0];
        foreach (var vector in vectors)
        {
            highest = Vector512.MaxNative(highest, vector);
        }

        var (best, sums) = (Vector512.Create(HighestOf(highest)), Vector512<float>.Zero);
        foreach (ref var vector in vectors)
        {
            vector = Exp(Vector512.MaxNative(vector - best, Vector512.Create(LowestScore)));
            sums += vector;
        }

        var share = 1 / Vector256.Sum(sums.GetLower() + sums.GetUpper());
        foreach (ref var vector in vectors)
        {
            vector *= share;
        }

        padded[..scores.Length].CopyTo(scores);
    }

    /// <summary>The natural logarithm of chances that are above zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Log(Vector512<float> chances)
    {
        // A power of two is taken out, which leaves a number near 1. There the series of artanh is short.
        var twos = (chances.AsInt32() - Vector512.Create(0.70710678f).AsInt32()) >> FractionBits;
        var rest = (chances.AsInt32() - (twos << FractionBits)).AsSingle();
        var x = (rest - Vector512<float>.One) / (rest + Vector512<float>.One);
        var square = x * x;
        var series = square * (2f / 7) + Vector512.Create(2f / 5);
        series = series * square + Vector512.Create(2f / 3);
        series = series * square + Vector512.Create(2f);
        return Vector512.ConvertToSingle(twos) * LogOfTwo + series * x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float HighestOf(Vector512<float> values)
    {
        var eight = Vector256.MaxNative(values.GetLower(), values.GetUpper());
        var four = Vector128.MaxNative(eight.GetLower(), eight.GetUpper());
        var two = Vector128.MaxNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return float.MaxNative(two[0], two[1]);
    }

    /// <summary>A power of two is taken out, and Taylor's series gives the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Exp(Vector512<float> scores)
    {
        var twos = Vector512.Round(scores * (1 / LogOfTwo));
        var x = scores - twos * LogOfTwo;
        var series = x * (1f / 720) + Vector512.Create(1f / 120);
        series = series * x + Vector512.Create(1f / 24);
        series = series * x + Vector512.Create(1f / 6);
        series = series * x + Vector512.Create(1f / 2);
        series = series * x + Vector512<float>.One;
        series = series * x + Vector512<float>.One;
        return (series.AsInt32() + (Vector512.ConvertToInt32Native(twos) << FractionBits)).AsSingle();
    }
}
