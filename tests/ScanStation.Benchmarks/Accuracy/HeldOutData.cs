using System.Security.Cryptography;
using System.Text;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Accuracy;

/// <summary>Keeps a third of the writers and a third of the texts from fitting, the same ones in every run.</summary>
internal sealed class HeldOutData(string folder)
{
    private static readonly string[] Sets =
        ["cuts", "words", "paragraphs", "alphabet", "joined", "digits", "varied", "pairs"];

    /// <summary>The other sets have so few texts that a model must see them all.</summary>
    private static readonly string[] SetsOfManyTexts = ["cuts", "varied", "pairs"];

    /// <summary>Labels files of the images whose writer and text are both open to fitting.</summary>
    public IEnumerable<string> ForFitting() => Sets.Select(set => Write(set, "fitting", isHeldOut: false));

    /// <summary>
    /// A labels file of the images whose writer and text are both held out, with any masks beside it.
    /// </summary>
    public string ForTesting(string set) => Write(set, "testing", isHeldOut: true);

    private string Write(string set, string purpose, bool isHeldOut)
    {
        var source = Needs.Shared($"data/{set}");
        var rows =
            from line in File.ReadLines(Path.Combine(source, "labels.tsv")).Skip(1)
            let cells = line.Split('\t')
            where cells[2].Length == 0 || IsInHeldThird(cells[2]) == isHeldOut
            where !SetsOfManyTexts.Contains(set) || IsInHeldThird(cells[1]) == isHeldOut
            select $"{Path.Combine(source, cells[0])}\t{cells[1]}\t{cells[2]}";

        var target = Directory.CreateDirectory(Path.Combine(folder, $"{purpose}-{set}")).FullName;
        var labels = Path.Combine(target, "labels.tsv");
        if (File.Exists(labels))
        {
            return labels;
        }

        Directory.CreateSymbolicLink(Path.Combine(target, "masks"), Path.Combine(source, "masks"));
        File.WriteAllLines(labels, ["file\ttext\twriter", .. rows]);
        Console.WriteLine($"{File.ReadLines(labels).Count() - 1:N0} images of {set} for {purpose}");
        return labels;
    }

    private static bool IsInHeldThird(string name) => SHA256.HashData(Encoding.UTF8.GetBytes(name))[0] % 3 == 0;
}
