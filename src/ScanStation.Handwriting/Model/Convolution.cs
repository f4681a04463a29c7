using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ScanStation.Handwriting.Model;

/// <summary>One layer, applied to each patch of a square picture. A pixel's channels lie side by side.</summary>
internal sealed class Convolution
{
    /// <summary>Outputs are worked out in squares of this side.</summary>
    private const int Block = 3;

    private readonly int side;
    private readonly int channels;
    private readonly int kernel;
    private readonly int stride;
    private readonly int margin;

    /// <param name="kernel">The side of a patch. One that is the whole picture makes a fully connected layer.</param>
    public Convolution(int side, int channels, int kernel, int stride, int outputs)
    {
        (this.side, this.channels, this.kernel, this.stride) = (side, channels, kernel, stride);
        margin = kernel == side ? 0 : 1;
        OutSide = (side + 2 * margin - kernel) / stride + 1;
        Layer = new Layer(kernel * kernel * channels, outputs);
        if ((OutSide > 1 && OutSide % Block != 0) || channels % 2 != 0)
        {
            throw new ArgumentException($"Channels come in pairs, and outputs alone or in squares of {Block}.");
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

        layer.Finish(output, unit);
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
        for (var first = 0; first < Layer.Outputs; first += TLanes.Count)
        {
            for (var y = 0; y < OutSide; y += Block)
            {
                for (var x = 0; x < OutSide; x += Block)
                {
                    ConvolveBlock<TLanes, TVector>(
                        ref framed[(y * FramedSide + x) * stride * Pairs],
                        ref layer.Rows[first],
                        ref output[(y * OutSide + x) * Layer.Outputs + first]);
                }
            }
        }
    }

    /// <summary>One vector of sums for each of nine patches stays in a register while the weights go by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConvolveBlock<TLanes, TVector>(ref int corner, ref int weights, ref int output)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        (nint width, nint across, nint line) = (Layer.Outputs, stride * Pairs, FramedSide * Pairs);
        (nint down, nint length) = (stride * line, kernel * Pairs);
        TVector a = default, b = default, c = default, d = default, e = default, f = default, g = default;
        TVector h = default, k = default;
        for (nint row = 0; row < kernel; row++)
        {
            for (nint i = 0; i < length; i++)
            {
                var terms = TLanes.Load(ref weights, 0);
                weights = ref Unsafe.Add(ref weights, width);
                ref var upper = ref Unsafe.Add(ref corner, row * line + i);
                a = TLanes.AddProduct(a, terms, TLanes.Of(upper));
                b = TLanes.AddProduct(b, terms, TLanes.Of(Unsafe.Add(ref upper, across)));
                c = TLanes.AddProduct(c, terms, TLanes.Of(Unsafe.Add(ref upper, 2 * across)));
                ref var middle = ref Unsafe.Add(ref upper, down);
                d = TLanes.AddProduct(d, terms, TLanes.Of(middle));
                e = TLanes.AddProduct(e, terms, TLanes.Of(Unsafe.Add(ref middle, across)));
                f = TLanes.AddProduct(f, terms, TLanes.Of(Unsafe.Add(ref middle, 2 * across)));
                ref var lower = ref Unsafe.Add(ref middle, down);
                g = TLanes.AddProduct(g, terms, TLanes.Of(lower));
                h = TLanes.AddProduct(h, terms, TLanes.Of(Unsafe.Add(ref lower, across)));
                k = TLanes.AddProduct(k, terms, TLanes.Of(Unsafe.Add(ref lower, 2 * across)));
            }
        }

        var below = OutSide * width;
        TLanes.Store(a, ref output, 0);
        TLanes.Store(b, ref output, width);
        TLanes.Store(c, ref output, 2 * width);
        TLanes.Store(d, ref output, below);
        TLanes.Store(e, ref output, below + width);
        TLanes.Store(f, ref output, below + 2 * width);
        TLanes.Store(g, ref output, 2 * below);
        TLanes.Store(h, ref output, 2 * below + width);
        TLanes.Store(k, ref output, 2 * below + 2 * width);
    }
}
