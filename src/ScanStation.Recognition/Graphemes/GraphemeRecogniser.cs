using System.Numerics.Tensors;
using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model.Networks;
using ScanStation.Recognition.Features;

namespace ScanStation.Recognition.Graphemes;

/// <summary>
/// The recogniser of Abandah and Jamour (2010), Section II.C, with a small neural network in the place of Tesseract.
/// </summary>
internal sealed class GraphemeRecogniser(GraphemeTable table, Network classifier) : IRecogniser
{
    private const int FirstLayer = 256;
    private const int SecondLayer = 128;

    public GraphemeTable Table => table;

    public Network Classifier => classifier;

    public static Network NewClassifier(GraphemeTable table) =>
        new(CutLine.FeatureCount, FirstLayer, SecondLayer, table.Graphemes.Count);

    public string Read(Writing ink)
    {
        if (ink.Bodies.Count == 0)
        {
            return "";
        }

        // Averaging over several views of the pieces evens out the classifier's whims.
        var line = new CutLine(ink);
        var activations = classifier.NewActivations();
        var logChances = line.Pieces.Select(_ => new float[table.Graphemes.Count]).ToArray();
        foreach (var (features, mean) in Distortion.Views.SelectMany(view => line.Features(view).Zip(logChances)))
        {
            var chances = classifier.Run(features, activations)[..mean.Length];
            Chances.FromScores(chances);
            TensorPrimitives.Log(chances, chances);
            TensorPrimitives.MultiplyAdd(chances, 1f / Distortion.Views.Count, mean, mean);
        }

        return Symbol.Spell(table.Map(logChances));
    }
}
