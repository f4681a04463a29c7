namespace ScanStation.Recognition.Graphemes;

/// <summary>Labels the pieces of a training example with the letters that they share the most ink with.</summary>
internal static class PieceLabeller
{
    private const int MostLettersInAPiece = 3;

    /// <summary>A letter takes one to four pieces, or a piece takes several letters.</summary>
    private static readonly (int Pieces, int Letters)[] Steps =
    [
        .. Enumerable.Range(1, Combination.MostPieces).Select(pieces => (pieces, 1)),
        .. Enumerable.Range(2, MostLettersInAPiece - 1).Select(letters => (1, letters)),
    ];

    /// <returns>The combinations that use up the pieces in order. None where the two cannot be matched.</returns>
    public static List<Combination> Label(IReadOnlyList<Region> pieces, Example example)
    {
        var letters = example.Text.Letters;
        var overlaps = Overlaps(pieces, example.Letters);
        var best = new (int Shared, int Pieces, int Letters)?[pieces.Count + 1, letters.Count + 1];
        best[0, 0] = (0, 0, 0);
        for (var p = 1; p <= pieces.Count; p++)
        {
            for (var l = 1; l <= letters.Count; l++)
            {
                foreach (var step in Steps.Where(step => step.Pieces <= p && step.Letters <= l))
                {
                    var gain = overlaps[(p - step.Pieces)..p].Sum(row => row[(l - step.Letters)..l].Sum());
                    var shared = best[p - step.Pieces, l - step.Letters]?.Shared + gain;
                    if (shared > (best[p, l]?.Shared ?? -1))
                    {
                        best[p, l] = (shared.Value, step.Pieces, step.Letters);
                    }
                }
            }
        }

        var labels = new List<Combination>();
        var (piece, letter) = (pieces.Count, letters.Count);
        while (best[piece, letter] is { Pieces: > 0 } last)
        {
            (piece, letter) = (piece - last.Pieces, letter - last.Letters);
            labels.Insert(0, new Combination(Symbol.Of([.. letters.Skip(letter).Take(last.Letters)]), last.Pieces));
        }

        return best[pieces.Count, letters.Count]?.Shared > 0 ? labels : [];
    }

    private static int[][] Overlaps(IReadOnlyList<Region> pieces, IReadOnlyList<Region> letters) =>
        [.. pieces.Select(piece => letters.Select(letter => Overlap(piece, letter)).ToArray())];

    private static int Overlap(Region first, Region second)
    {
        int shared = 0, i = 0, j = 0;
        while (i < first.Runs.Length && j < second.Runs.Length)
        {
            var (a, b) = (first.Runs[i], second.Runs[j]);
            shared += a.Y == b.Y ? Math.Max(0, Math.Min(a.End, b.End) - Math.Max(a.Start, b.Start)) : 0;
            (i, j) = (a.Y, a.End).CompareTo((b.Y, b.End)) < 0 ? (i + 1, j) : (i, j + 1);
        }

        return shared;
    }
}
