namespace ScanStation.Handwriting.Model.Networks;

/// <summary>A fully connected layer.</summary>
/// <param name="isRectified">Whether outputs below zero become zero.</param>
internal sealed class Layer(int inputs, int outputs, bool isRectified = false)
{
    /// <summary>Outputs come in multiples of this: one cache line, and the widest vector of any processor.</summary>
    public const int Lanes = 16;

    /// <summary>Fetching the weights takes longer than using them, so like cases share one fetch.</summary>
    public const int MostAtOnce = 16;

    private readonly float[] weights = new float[(inputs + 1) * outputs];
    private RoundedLayer? rounded;

    public int Inputs => inputs;

    public int Outputs => outputs;

    public bool IsRectified => isRectified;

    /// <summary>One row for each input, and then a row of biases.</summary>
    /// <remarks>Whoever asks for them may change them, so they are rounded again at their next use.</remarks>
    public Span<float> Weights
    {
        get
        {
            rounded = null;
            return weights;
        }
    }

    public RoundedLayer Rounded => rounded ??= new RoundedLayer(inputs, outputs, weights);

    public Span<float> Row(int input) => Weights.Slice(input * outputs, outputs);

    /// <summary>For reading only, so the weights need not be rounded again.</summary>
    public ReadOnlySpan<float> RowAsItIs(int input) => weights.AsSpan(input * outputs, outputs);

    /// <param name="cases">The inputs of one case, or of up to <see cref="MostAtOnce"/>, one after the other.</param>
    /// <param name="results">May lie where the inputs do.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<float> cases, Span<float> results, bool mayGoWide = true)
    {
        var (count, layer) = (cases.Length / inputs, Rounded);
        if (count is < 1 or > MostAtOnce || results.Length < count * outputs)
        {
            throw new ArgumentException("The inputs and outputs do not fit the layer.");
        }

        using var room = Scratch.Of(count * layer.Pairs, out Span<int> pairs);
        Span<float> units = stackalloc float[MostAtOnce];
        for (var i = 0; i < count; i++)
        {
            var values = cases.Slice(i * inputs, inputs);
            units[i] = layer.UnitFor(values);
            RoundedLayer.Round(values, units[i], pairs.Slice(i * layer.Pairs, layer.Pairs));
        }

        RowSums.Of(layer, pairs, MemoryMarshal.Cast<float, int>(results), mayGoWide);
        for (var i = 0; i < count; i++)
        {
            layer.Finish(results.Slice(i * outputs, outputs), units[i], isRectified);
        }
    }
}
