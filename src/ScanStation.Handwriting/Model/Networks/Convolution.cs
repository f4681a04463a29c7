using System.Numerics.Tensors;
using System.Runtime.Intrinsics;

namespace ScanStation.Handwriting.Model.Networks;

/// <summary>One layer, applied to each patch of a square picture. A pixel's channels lie side by side.</summary>
internal sealed class Convolution
{
    /// <summary>Outputs are worked out in blocks of this size.</summary>
    private const int BlockWidth = 3;

    private const int BlockHeight = 2;

    private readonly int side;
    private readonly int channels;
    private readonly int kernel;
    private readonly int stride;
    private readonly int margin;

    /// <param name="kernel">The side of a patch. One that is the whole picture makes a fully connected layer.</param>
    public Convolution(int side, int channels, int kernel, int stride, int outputs, bool isRectified = false)
    {
        (this.side, this.channels, this.kernel, this.stride) = (side, channels, kernel, stride);
        margin = kernel == side ? 0 : 1;
        OutSide = (side + 2 * margin - kernel) / stride + 1;
        Layer = new Layer(kernel * kernel * channels, outputs, isRectified);
        if ((OutSide > 1 && OutSide % BlockWidth != 0) || channels % 2 != 0)
        {
            throw new ArgumentException($"Channels come in pairs, and outputs alone or in rows of {BlockWidth}.");
        }
    }

    public Layer Layer { get; }

    public int OutSide { get; }

    public int Patches => OutSide * OutSide;

    /// <summary>The patches, and the few spare rows that a <see cref="Matrix"/> needs.</summary>
    public int Rows => (Patches + Matrix.RowsAtOnce - 1) / Matrix.RowsAtOnce * Matrix.RowsAtOnce;

    /// <summary>Of the rounded picture within its margin.</summary>
    public int FramedLength => FramedSide * FramedSide * Pairs;

    /// <summary>Of a pixel's channels.</summary>
    private int Pairs => channels / 2;

    private int FramedSide => side + 2 * margin;

    /// <param name="framed">Room for the picture. Its margin is never written.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<float> picture, Span<int> framed, Span<float> output, bool mayGoWide = true)
    {
        if (OutSide == 1)
        {
            Layer.Apply(picture[..Layer.Inputs], output, mayGoWide);
            return;
        }

        var (layer, line) = (Layer.Rounded, side * channels);
        var unit = layer.UnitFor(picture[..(side * line)]);
        for (var y = 0; y < side; y++)
        {
            var row = framed[(((y + margin) * FramedSide + margin) * Pairs)..FramedLength];
            RoundedLayer.Round(picture.Slice(y * line, line), unit, row);
        }

        output = output[..(Patches * Layer.Outputs)];
        if (mayGoWide && WideLanes.IsSupported)
        {
            Convolve<WideLanes, Vector512<int>>(layer, framed, MemoryMarshal.Cast<float, int>(output));
        }
        else
        {
            Convolve<UsualLanes, Vector<int>>(layer, framed, MemoryMarshal.Cast<float, int>(output));
        }

        layer.Finish(output, unit, Layer.IsRectified);
    }

    /// <param name="patches">Gets a row for each patch. What lies outside the picture is never written.</param>
    public void Gather(Span<float> picture, Span<float> patches) => Exchange(picture, patches, addToPicture: false);

    /// <summary>Adds each patch to the pixels that it came from, as errors flow back.</summary>
    public void Spread(Span<float> patches, Span<float> picture) => Exchange(picture, patches, addToPicture: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exchange(Span<float> picture, Span<float> patches, bool addToPicture)
    {
        for (var patch = 0; patch < Patches; patch++)
        {
            var (left, top) = (patch % OutSide * stride - margin, patch / OutSide * stride - margin);
            var first = Math.Max(0, left);
            var length = (Math.Min(side, left + kernel) - first) * channels;
            for (var y = Math.Max(0, top); y < Math.Min(side, top + kernel); y++)
            {
                var inPicture = picture.Slice((y * side + first) * channels, length);
                var inPatch = patches.Slice(((patch * kernel + y - top) * kernel + first - left) * channels, length);
                if (addToPicture)
                {
                    TensorPrimitives.Add(inPicture, inPatch, inPicture);
                }
                else
                {
                    inPicture.CopyTo(inPatch);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Convolve<TLanes, TVector>(RoundedLayer layer, Span<int> framed, Span<int> output)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        for (var first = 0; first < Layer.Outputs; first += Math.Min(2 * TLanes.Count, Layer.Lanes))
        {
            for (var next = 0; next < OutSide; next += BlockHeight)
            {
                // The last block may overlap the one above it.
                var y = Math.Min(next, OutSide - BlockHeight);
                for (var x = 0; x < OutSide; x += BlockWidth)
                {
                    ConvolveBlock<TLanes, TVector>(
                        ref framed[(y * FramedSide + x) * stride * Pairs],
                        ref layer.TopOf(first),
                        ref output[(y * OutSide + x) * Layer.Outputs + first]);
                }
            }
        }
    }

    /// <summary>The sums of six patches stay in registers while the weights go by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConvolveBlock<TLanes, TVector>(ref int corner, ref int weights, ref int output)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        (nint width, nint across, nint line) = (Layer.Outputs, stride * Pairs, FramedSide * Pairs);
        (nint twoAcross, nint down, nint length) = (2 * across, stride * line, kernel * Pairs);
        TwinSums<TLanes, TVector> a = default, b = default, c = default, d = default, e = default, f = default;
        for (nint row = 0; row < kernel; row++)
        {
            ref var upper = ref Unsafe.Add(ref corner, row * line);
            for (var left = length; left > 0; left--)
            {
                var one = TLanes.Load(ref weights, 0);
                var two = TLanes.Load(ref weights, TLanes.Count % Layer.Lanes);
                ref var lower = ref Unsafe.Add(ref upper, down);
                a.AddProducts(one, two, upper);
                b.AddProducts(one, two, Unsafe.Add(ref upper, across));
                c.AddProducts(one, two, Unsafe.Add(ref upper, twoAcross));
                d.AddProducts(one, two, lower);
                e.AddProducts(one, two, Unsafe.Add(ref lower, across));
                f.AddProducts(one, two, Unsafe.Add(ref lower, twoAcross));
                weights = ref Unsafe.Add(ref weights, Layer.Lanes);
                upper = ref Unsafe.Add(ref upper, 1);
            }
        }

        var below = OutSide * width;
        a.Store(ref output, 0);
        b.Store(ref output, width);
        c.Store(ref output, 2 * width);
        d.Store(ref output, below);
        e.Store(ref output, below + width);
        f.Store(ref output, below + 2 * width);
    }
}
