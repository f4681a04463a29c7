using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ScanStation.Handwriting.Model;

/// <summary>One layer, applied to each patch of a square picture. A pixel's channels lie side by side.</summary>
internal sealed class Convolution
{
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
    }

    public Layer Layer { get; }

    public int OutSide { get; }

    public int Patches => OutSide * OutSide;

    /// <summary>The patches, and the few spare rows that a <see cref="Matrix"/> needs.</summary>
    public int Rows => (Patches + Matrix.RowsAtOnce - 1) / Matrix.RowsAtOnce * Matrix.RowsAtOnce;

    /// <param name="patches">Gets a row for each patch. What lies outside the picture is never written.</param>
    public void Apply(Span<float> picture, Span<float> patches, Span<float> output)
    {
        Exchange(picture, patches, addToPicture: false);
        for (var row = 0; row < Rows; row++)
        {
            Layer.Row(Layer.Inputs).CopyTo(output[(row * Layer.Outputs)..]);
        }

        new Matrix(output, Rows, Layer.Outputs).AddProduct(
            new Matrix(patches, Rows, Layer.Inputs), new Matrix(Layer.Weights, Layer.Inputs, Layer.Outputs));
    }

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
}
