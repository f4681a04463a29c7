using System.Numerics;
using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Recognition.Graphemes;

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

        var activations = classifier.NewActivations();
        var logChances = Array.ConvertAll(new CutLine(ink).Features(Matrix3x2.Identity), features =>
        {
            var chances = classifier.Run(features, activations)[..table.Graphemes.Count].ToArray();
            Network.Softmax(chances);
            return Array.ConvertAll(chances, MathF.Log);
        });
        return Symbol.Spell(table.Map(logChances));
    }
}
