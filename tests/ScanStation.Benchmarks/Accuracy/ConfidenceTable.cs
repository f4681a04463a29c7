using System.Text.Json;
using ScanStation.Imaging;

namespace ScanStation.Benchmarks.Accuracy;

/// <summary>Holds the letters of each band of confidence against an expert's cuts.</summary>
internal static class ConfidenceTable
{
    private const double LeastOverlap = 0.7;

    /// <summary>The lower bands have few letters.</summary>
    private const double Tolerance = 0.04;

    private static readonly (string Row, double Least)[] Bands =
        [("0.97 and over", 0.97), ("0.9 to 0.97", 0.9), ("0.5 to 0.9", 0.5)];

    /// <param name="truth">Holds the expert's masks.</param>
    /// <param name="results">What <c>segment</c> wrote.</param>
    public static bool Holds(string truth, string results)
    {
        var table = new DocumentedTable("segmentation-accuracy.md", "Confidence", Tolerance);
        var letters = File.ReadLines(Path.Combine(results, "segments.jsonl"))
            .SelectMany(line => LettersOf(JsonSerializer.Deserialize<JsonElement>(line), truth, results))
            .ToLookup(letter => Array.Find(Bands, band => letter.Confidence >= band.Least).Row);
        foreach (var (row, _) in Bands)
        {
            Console.WriteLine($"{letters[row].Count():N0} letters");
            table.AtLeast(row, "Right", letters[row].Average(letter => letter.IsRight ? 1 : 0));
        }

        return table.Holds;
    }

    private static IEnumerable<(double Confidence, bool IsRight)> LettersOf(
        JsonElement report, string truth, string results)
    {
        var name = Path.GetFileName(report.GetProperty("file").GetString());
        var expert = ImageFile.ReadGrey(Path.Combine(truth, "masks", name)).Pixels;
        var ink = expert.Zip(ImageFile.ReadGrey(Path.Combine(results, name)).Pixels)
            .Where(pixel => pixel.First > 0)
            .ToList();
        return
            from segment in report.GetProperty("segments").EnumerateArray()
            where segment.GetProperty("level").GetString() == "letter"
            let number = segment.GetProperty("firstLetter").GetInt32()
            let shared = ink.Count(pixel => pixel.First == number && pixel.Second == number)
            let union = ink.Count(pixel => pixel.First == number || pixel.Second == number)
            select (segment.GetProperty("confidence").GetDouble(), shared >= LeastOverlap * union);
    }
}
