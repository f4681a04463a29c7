using ScanStation.Handwriting;
using ScanStation.Handwriting.Learning;
using ScanStation.Handwriting.Model;
using ScanStation.Imaging;
using ScanStation.Script;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Crowd;

/// <summary>A model-labelled pair of real handwriting, and what a model saw in it.</summary>
internal sealed record LabelledPair(string Pair, LigatureEvidence Evidence, bool IsLigature)
{
    public char Kind => LigatureCaller.KindOf(Pair);

    /// <summary>Leaves out the few that the model cannot cut into their two letters.</summary>
    public static List<LabelledPair> All(LetterModel model)
    {
        string[] sets = ["cuts", "words", "paragraphs"];
        var images = sets.SelectMany(set => LabelsFile.Read(Needs.Shared($"data/{set}/labels.tsv"))).ToList();
        var table = Path.Combine(Checkout.Root, "src/ScanStation.Handwriting/Model/ligatures.tsv");
        return
        [
            .. from image in LigaturesFile.Read(table, images).AsParallel().AsOrdered()
               let ink = ImageFile.ReadGrey(image.Key.Path)
               from call in Segmenter.SegmentLoose(ink, image.Key.Text, SegmentationMethod.Aligned, model).Ligatures
               where call.Evidence is not null && image.Value.ContainsKey(call.FirstLetter)
               select new LabelledPair(call.Pair, LigatureEvidence.Read(call.Evidence), image.Value[call.FirstLetter]),
        ];
    }
}
