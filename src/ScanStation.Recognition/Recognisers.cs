using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using ScanStation.Recognition.Graphemes;
using ScanStation.Recognition.Hmm;

namespace ScanStation.Recognition;

/// <summary>The three systems that an experiment trains, and the file that keeps them: gzipped JSON.</summary>
internal sealed record Recognisers(HmmRecogniser Hmm, HmmRecogniser HmmLigatures, GraphemeRecogniser Graphemes)
{
    public const string HmmName = "hmm";
    public const string HmmLigaturesName = "hmm-ligatures";
    public const string GraphemesName = "graphemes";

    /// <summary>Models are only right for the features they were trained on, so those are part of the format.</summary>
    private const int Format = 1;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static IReadOnlyList<string> Names { get; } = [HmmName, HmmLigaturesName, GraphemesName];

    /// <exception cref="RecognitionException">The file is damaged, of another kind, or too new.</exception>
    public static Recognisers Load(Stream file, string name)
    {
        try
        {
            using var json = new GZipStream(file, CompressionMode.Decompress, leaveOpen: true);
            using var document = JsonDocument.Parse(json);
            if (document.Deserialize<Header>(Json)?.Format > Format)
            {
                throw new RecognitionException(Say.ModelsTooNew(name));
            }

            return Restore(document.Deserialize<Saved>(Json) ?? throw new JsonException());
        }
        catch (Exception error) when (error is JsonException or InvalidDataException or ArgumentException)
        {
            throw new RecognitionException(Say.ModelsDamaged(name));
        }
    }

    public IRecogniser Named(string system) => system switch
    {
        HmmName => Hmm,
        HmmLigaturesName => HmmLigatures,
        GraphemesName => Graphemes,
        _ => throw new RecognitionException(Say.NoSuchSystem(system, string.Join(", ", Names))),
    };

    public void Save(Stream file)
    {
        var weights = Array.ConvertAll(Graphemes.Classifier.Layers, layer => layer.Weights.ToArray());
        using var json = new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true);
        JsonSerializer.Serialize(json, new Saved(Format, Hmm, HmmLigatures, Graphemes.Table.Rows, weights), Json);
    }

    private static Recognisers Restore(Saved saved)
    {
        var table = new GraphemeTable(saved.GraphemeTable);
        var classifier = GraphemeRecogniser.NewClassifier(table);
        if (!saved.ClassifierWeights.Select(weights => weights.Length)
            .SequenceEqual(classifier.Layers.Select(layer => layer.Weights.Length)))
        {
            throw new InvalidDataException();
        }

        foreach (var (weights, layer) in saved.ClassifierWeights.Zip(classifier.Layers))
        {
            weights.CopyTo(layer.Weights);
        }

        return new Recognisers(saved.Hmm, saved.HmmLigatures, new GraphemeRecogniser(table, classifier));
    }

    private sealed record Header(int Format);

    private sealed record Saved(
        int Format,
        HmmRecogniser Hmm,
        HmmRecogniser HmmLigatures,
        IReadOnlyList<GraphemeRow> GraphemeTable,
        float[][] ClassifierWeights);
}
