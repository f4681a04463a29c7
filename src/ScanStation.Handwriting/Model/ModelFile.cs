using System.Numerics.Tensors;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Networks;

namespace ScanStation.Handwriting.Model;

/// <summary>
/// A model as bytes: a heading, then the weights of each layer and of the verdict, as little-endian 16-bit floats.
/// </summary>
internal static class ModelFile
{
    /// <summary>The score of a class that a model never learnt.</summary>
    private const float Never = -30;

    private static ReadOnlySpan<byte> Heading => "letters3"u8;

    // It has no verdict.
    private static ReadOnlySpan<byte> SecondHeading => "letters2"u8;

    public static byte[] Write(LetterModel model)
    {
        var weights = LayersOf(model).SelectMany(layer => layer.Weights.ToArray()).Concat(model.Verdict.Weights);
        Half[] halves = [.. weights.Select(weight => (Half)weight)];
        return [.. Heading, .. MemoryMarshal.AsBytes(halves.AsSpan())];
    }

    /// <exception cref="InvalidDataException">The bytes are not a model.</exception>
    public static LetterModel Read(ReadOnlySpan<byte> bytes)
    {
        var model = new LetterModel();
        var isRead = bytes.StartsWith(Heading)
            ? TryFill(LayersOf(model), bytes[Heading.Length..], model.Verdict.Weights)
            : bytes.StartsWith(SecondHeading) ? TryFill(LayersOf(model), bytes[Heading.Length..])
            : TryReadFirstFormat(model, bytes);
        if (!bytes.StartsWith(Heading))
        {
            model.BorrowVerdict(LetterModel.Shipped);
        }

        return isRead ? model : throw new InvalidDataException("It is not a letter model. Fit it again.");
    }

    private static Layer[] LayersOf(LetterModel model) =>
    [
        .. model.Roles.Layers, .. model.Cuts.Layers, .. model.Letters.Layers, .. model.Ligatures.Layers,
        .. model.Pixels.Layers,
    ];

    /// <summary>
    /// It has no heading and no pixel network, knows 36 characters, and may end before the ligatures.
    /// </summary>
    private static bool TryReadFirstFormat(LetterModel model, ReadOnlySpan<byte> bytes)
    {
        var (shapes, marks) = GlyphClasses.LucidahCounts;
        var wide = model.Letters.Layers[^1];
        var narrow = new Layer(wide.Inputs, Network.RoundUp(shapes + marks + 2));
        Layer[] first = [.. model.Roles.Layers, .. model.Cuts.Layers, .. model.Letters.Layers[..^1], narrow];
        model.BorrowShippedLigatures();
        model.BorrowShippedPixels();
        if (!TryFill(first, bytes) && !TryFill([.. first, .. model.Ligatures.Layers], bytes))
        {
            return false;
        }

        wide.Row(wide.Inputs).Fill(Never);
        for (var row = 0; row <= wide.Inputs; row++)
        {
            narrow.Row(row)[..shapes].CopyTo(wide.Row(row)[LetterOutputs.Shapes]);
            narrow.Row(row).Slice(shapes, marks).CopyTo(wide.Row(row)[LetterOutputs.Marks]);
            narrow.Row(row).Slice(shapes + marks, 2).CopyTo(wide.Row(row)[LetterOutputs.Crossing]);
        }

        return true;
    }

    private static bool TryFill(Layer[] layers, ReadOnlySpan<byte> bytes, Span<float> rest = default)
    {
        var halves = MemoryMarshal.Cast<byte, Half>(bytes);
        if (halves.Length != layers.Sum(layer => layer.Weights.Length) + rest.Length)
        {
            return false;
        }

        foreach (var layer in layers)
        {
            TensorPrimitives.ConvertToSingle(halves[..layer.Weights.Length], layer.Weights);
            halves = halves[layer.Weights.Length..];
        }

        TensorPrimitives.ConvertToSingle(halves, rest);
        return true;
    }
}
