using ScanStation.Handwriting.Layout;
using ScanStation.Script;

namespace ScanStation.Handwriting.Structure;

/// <summary>The features found in some words, scored against those of their text.</summary>
/// <param name="Codes">Separated by spaces, word after word.</param>
/// <param name="Score">The F-measure of the codes that an edit-distance alignment leaves unchanged.</param>
internal sealed record FeatureMatch(string Codes, double Score)
{
    public static FeatureMatch Of(IEnumerable<(Writing Ink, IReadOnlyList<Letter> Letters)> words, double letterLength)
    {
        var codes = new List<string>();
        var (matches, expectedCount) = (0, 0);
        foreach (var (ink, letters) in words)
        {
            var found = StructuralFeature.Sequence(FeatureFinder.Find(ink, letterLength)).ToList();
            var expected = StructuralFeature.Sequence(ExpectedFeatures.Of(letters)).ToList();
            codes.AddRange(found);
            matches += Compare(found, expected).Matches;
            expectedCount += expected.Count;
        }

        var total = codes.Count + expectedCount;
        return new FeatureMatch(string.Join(' ', codes), total == 0 ? 1 : 2.0 * matches / total);
    }

    /// <summary>The Levenshtein distance, and the most codes that a script of that many edits keeps.</summary>
    public static (int Edits, int Matches) Compare(IReadOnlyList<string> found, IReadOnlyList<string> expected)
    {
        // Matches count down, so that the least tuple has the fewest edits and then the most matches.
        var previous = Enumerable.Range(0, expected.Count + 1).Select(edits => (Edits: edits, Matches: 0)).ToArray();
        foreach (var code in found)
        {
            var row = new (int Edits, int Matches)[previous.Length];
            row[0] = (previous[0].Edits + 1, 0);
            for (var i = 1; i < row.Length; i++)
            {
                var (edits, matches) = previous[i - 1];
                var diagonal = code == expected[i - 1] ? (edits, matches - 1) : (edits + 1, matches);
                row[i] = Least(diagonal, Least(Edited(previous[i]), Edited(row[i - 1])));
            }

            previous = row;
        }

        return (previous[^1].Edits, -previous[^1].Matches);

        static (int, int) Least((int Edits, int Matches) a, (int Edits, int Matches) b) =>
            a.Edits < b.Edits || (a.Edits == b.Edits && a.Matches <= b.Matches) ? a : b;

        static (int, int) Edited((int Edits, int Matches) cell) => (cell.Edits + 1, cell.Matches);
    }
}
