using System.Numerics;
using System.Runtime.InteropServices;

namespace ScanStation.Handwriting.Model;

/// <summary>
/// A fully connected layer. Most of its inputs are zero, so it adds up the rows of those that are not.
/// </summary>
internal sealed class Layer(int inputs, int outputs)
{
    /// <summary>Outputs come in multiples of this, the widest vector of any processor.</summary>
    public const int Lanes = 16;

    public int Inputs => inputs;

    public int Outputs => outputs;

    /// <summary>One row for each input, and then a row of biases.</summary>
    public float[] Weights { get; } = new float[(inputs + 1) * outputs];

    public Span<float> Row(int input) => Weights.AsSpan(input * outputs, outputs);

    public void Apply(ReadOnlySpan<float> input, Span<float> output)
    {
        Span<int> active = stackalloc int[inputs + 1];
        var count = 0;
        for (var i = 0; i < input.Length; i++)
        {
            active[count] = i;
            count += input[i] != 0 ? 1 : 0;
        }

        Row(inputs).CopyTo(output);
        var sums = MemoryMarshal.Cast<float, Vector<float>>(output);
        var next = 0;
        for (; next + 4 <= count; next += 4)
        {
            AddFourRows(input, active.Slice(next, 4), sums);
        }

        for (; next < count; next++)
        {
            var row = Vectors(active[next], sums.Length);
            for (var i = 0; i < sums.Length; i++)
            {
                sums[i] += row[i] * input[active[next]];
            }
        }
    }

    /// <summary>Four at a time, so that the sums are loaded and stored a quarter as often.</summary>
    private void AddFourRows(ReadOnlySpan<float> input, ReadOnlySpan<int> rows, Span<Vector<float>> sums)
    {
        var first = Vectors(rows[0], sums.Length);
        var second = Vectors(rows[1], sums.Length);
        var third = Vectors(rows[2], sums.Length);
        var fourth = Vectors(rows[3], sums.Length);
        var (a, b) = (new Vector<float>(input[rows[0]]), new Vector<float>(input[rows[1]]));
        var (c, d) = (new Vector<float>(input[rows[2]]), new Vector<float>(input[rows[3]]));
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += first[i] * a + second[i] * b + (third[i] * c + fourth[i] * d);
        }
    }

    private Span<Vector<float>> Vectors(int input, int length) =>
        MemoryMarshal.Cast<float, Vector<float>>(Row(input))[..length];
}
