using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace ScanStation.Handwriting.Model;

/// <summary>The fitted part of the aligned method: three small networks.</summary>
/// <remarks>Its file holds the weights of each layer in turn, as little-endian 16-bit floats.</remarks>
internal sealed class LetterModel
{
    private static readonly Lazy<LetterModel> Embedded = new(ReadEmbedded);

    /// <summary>The model that is built into the program.</summary>
    public static LetterModel Shipped => Embedded.Value;

    /// <summary>What a connected body is: a <see cref="Role"/>.</summary>
    public Network Roles { get; } = new(RoleFeatures.Count, 96, 48, Enum.GetValues<Role>().Length);

    /// <summary>Whether one letter ends at a link of the skeleton, and which side is read first.</summary>
    public Network Cuts { get; } = new(CutFeatures.Count, 96, 48, CutFeatures.Outcomes);

    /// <summary>
    /// Which shape some ink is, if it is one whole letter, which dots go with it, and if it is crossed out.
    /// </summary>
    public Network Letters { get; } = new(LetterFeatures.Count, 256, 160, LetterOutputs.Count);

    private IEnumerable<Layer> Layers => [.. Roles.Layers, .. Cuts.Layers, .. Letters.Layers];

    /// <exception cref="InvalidDataException">The bytes are not a model of this release.</exception>
    public static LetterModel Read(ReadOnlySpan<byte> bytes)
    {
        var model = new LetterModel();
        var halves = MemoryMarshal.Cast<byte, Half>(bytes);
        if (halves.Length != model.Layers.Sum(layer => layer.Weights.Length))
        {
            throw new InvalidDataException("It is not a letter model of this release. Fit it again.");
        }

        foreach (var layer in model.Layers)
        {
            TensorPrimitives.ConvertToSingle(halves[..layer.Weights.Length], layer.Weights);
            halves = halves[layer.Weights.Length..];
        }

        return model;
    }

    public byte[] ToBytes()
    {
        var halves = Layers.SelectMany(layer => layer.Weights.ToArray()).Select(weight => (Half)weight).ToArray();
        return MemoryMarshal.AsBytes(halves.AsSpan()).ToArray();
    }

    private static LetterModel ReadEmbedded()
    {
        using var stream = typeof(LetterModel).Assembly.GetManifestResourceStream("letters.bin")!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return Read(bytes);
    }
}
