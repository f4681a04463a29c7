using System.Numerics.Tensors;

namespace ScanStation.Imaging.Filters;

/// <summary>Blurs a picture of numbers that is stored row by row. Its edges are left inexact.</summary>
internal static class Smoothing
{
    /// <summary>Each value keeps half of itself, and takes a quarter from a step to either side; both ways.</summary>
    public static void Blur(Span<float> values, int width, int step = 1)
    {
        using var room = Scratch.Of(values.Length, out Span<float> across);
        Smooth(values, step, across);
        Smooth(across, step * width, values);
    }

    private static void Smooth(ReadOnlySpan<float> values, int step, Span<float> result)
    {
        if (values.Length <= 2 * step)
        {
            values.CopyTo(result);
            return;
        }

        result[..step].Clear();
        result[^step..].Clear();
        var inner = result[step..^step];
        TensorPrimitives.MultiplyAdd(values[step..^step], 2, values[..^(2 * step)], inner);
        TensorPrimitives.AddMultiply(inner, values[(2 * step)..], 0.25f, inner);
    }
}
