using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace ScanStation.Handwriting.Model;

/// <summary>The fitted part of the aligned method: four small networks.</summary>
/// <remarks>
/// Its file holds the weights of each layer in turn, as little-endian 16-bit floats. It may end before the ligature
/// network.
/// </remarks>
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

    /// <summary>Whether two joined letters are a ligature.</summary>
    public Network Ligatures { get; } = new(LigatureFeatures.Count, 64, 32, LigatureFeatures.Outcomes);

    private IEnumerable<Layer> Layers => [.. Roles.Layers, .. Cuts.Layers, .. Letters.Layers, .. Ligatures.Layers];

    /// <exception cref="InvalidDataException">The bytes are not a model of this release.</exception>
    public static LetterModel Read(ReadOnlySpan<byte> bytes)
    {
        var model = new LetterModel();
        var halves = MemoryMarshal.Cast<byte, Half>(bytes);
        var weights = model.Layers.Sum(layer => layer.Weights.Length);
        var lacksLigatures = halves.Length == weights - model.Ligatures.Layers.Sum(layer => layer.Weights.Length);
        if (halves.Length != weights && !lacksLigatures)
        {
            throw new InvalidDataException("It is not a letter model of this release. Fit it again.");
        }

        foreach (var layer in model.Layers.SkipLast(lacksLigatures ? model.Ligatures.Layers.Length : 0))
        {
            TensorPrimitives.ConvertToSingle(halves[..layer.Weights.Length], layer.Weights);
            halves = halves[layer.Weights.Length..];
        }

        if (lacksLigatures)
        {
            model.BorrowShippedLigatures();
        }

        return model;
    }

    /// <summary>That network sees only ink and cuts, so it suits any model.</summary>
    public void BorrowShippedLigatures()
    {
        foreach (var (shipped, own) in Shipped.Ligatures.Layers.Zip(Ligatures.Layers))
        {
            shipped.Weights.CopyTo(own.Weights);
        }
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
