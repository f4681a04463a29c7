using ScanStation.Handwriting.Model.Features;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Model.Networks;

namespace ScanStation.Handwriting.Model;

/// <summary>The fitted part of the aligned method: five small networks, and the verdict on what they find.</summary>
internal sealed class LetterModel
{
    private static readonly Lazy<LetterModel> Embedded = new(ReadEmbedded);

    /// <summary>The model that is built into the program.</summary>
    public static LetterModel Shipped => Embedded.Value;

    /// <summary>What a connected body is: a <see cref="StrokeRole"/>.</summary>
    public Network Roles { get; } = new(RoleFeatures.Count, 96, 48, Enum.GetValues<StrokeRole>().Length);

    /// <summary>Whether one letter ends at a link of the skeleton, and which side is read first.</summary>
    public Network Cuts { get; } = new(CutFeatures.Count, 96, 48, CutFeatures.Outcomes);

    /// <summary>
    /// Which shape some ink is, if it is one whole letter, which dots go with it, and if it is crossed out.
    /// </summary>
    public Network Letters { get; } = new(LetterFeatures.Count, 256, 160, LetterOutputs.Count);

    /// <summary>Whether two joined letters are a ligature.</summary>
    public Network Ligatures { get; } = new(LigatureFeatures.Count, 64, 32, LigatureFeatures.Outcomes);

    /// <summary>
    /// A second opinion on shape and dots, from the pixels. It is slower, so it is asked only in doubt.
    /// </summary>
    public PixelNetwork Pixels { get; } = new();

    public Verdict Verdict { get; } = new();

    public void BorrowVerdict(LetterModel other) => other.Verdict.Weights.CopyTo(Verdict.Weights);

    /// <summary>That network sees only ink and cuts, so it suits any model.</summary>
    public void BorrowShippedLigatures() => Copy(Shipped.Ligatures.Layers, Ligatures.Layers);

    public void BorrowShippedPixels() => Copy(Shipped.Pixels.Layers, Pixels.Layers);

    private static void Copy(Layer[] from, Layer[] to)
    {
        foreach (var (source, target) in from.Zip(to))
        {
            source.Weights.CopyTo(target.Weights);
        }
    }

    private static LetterModel ReadEmbedded()
    {
        using var stream = typeof(LetterModel).Assembly.GetManifestResourceStream("letters.bin")!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return ModelFile.Read(bytes);
    }
}
