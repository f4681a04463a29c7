namespace ScanStation.Recognition.Graphemes;

/// <param name="Weight">The log of the share of the symbol's training samples that were written this way.</param>
internal sealed record GraphemeRow(Combination Combination, float Weight);

/// <summary>Maps graphemes to letters by a weighted table: Abandah and Jamour (2010), Section II.C.2.</summary>
internal sealed class GraphemeTable
{
    /// <summary>Letters left uncut this seldom are more likely a slip of the labelling than a way of writing.</summary>
    private const int LeastUncutSamples = 3;

    /// <summary>The classifier already knows what is common, so the table's weights count for less than it.</summary>
    private const float WeightShare = 0.5f;

    /// <summary>As in the paper, pieces are pressed to combine, or one letter would be read as two.</summary>
    private const float LetterCost = 1.5f;

    /// <summary>The cost of following a symbol with one that disagrees on whether the two are joined.</summary>
    private const float BrokenJoinCost = 6;

    private readonly int[][] graphemesOfRow;

    public GraphemeTable(IReadOnlyList<GraphemeRow> rows)
    {
        Rows = rows;
        Graphemes = rows.SelectMany(row => row.Combination.Graphemes()).Distinct().Index()
            .ToDictionary(grapheme => grapheme.Item, grapheme => grapheme.Index);
        graphemesOfRow = [.. rows.Select(row => row.Combination.Graphemes().Select(part => Graphemes[part]).ToArray())];
    }

    public IReadOnlyList<GraphemeRow> Rows { get; }

    /// <summary>The classifier's output for each grapheme.</summary>
    internal Dictionary<Grapheme, int> Graphemes { get; }

    public static GraphemeTable Learn(IEnumerable<Combination> written)
    {
        var rows =
            from samples in written.GroupBy(combination => combination.Symbol)
            where samples.Key.Letters.Length == 1 || samples.Count() >= LeastUncutSamples
            from way in samples.CountBy(combination => combination)
            select new GraphemeRow(way.Key, MathF.Log((float)way.Value / samples.Count()));
        return new GraphemeTable([.. rows]);
    }

    /// <summary>The rows of the highest total weight that use up all the pieces.</summary>
    /// <param name="logChances">For each piece, the classifier's log probability of each grapheme.</param>
    public List<Symbol> Map(IReadOnlyList<float[]> logChances)
    {
        // The best reading of the first so many pieces, that ends apart from the next or joined to it.
        var best = Enumerable.Range(0, logChances.Count + 1).Select(_ => new Path?[2]).ToArray();
        best[0][0] = new Path(0, default, null);
        for (var start = 0; start < logChances.Count; start++)
        {
            var (apart, joined) = (Before(best[start], joined: false), Before(best[start], joined: true));
            foreach (var (row, graphemes) in Rows.Zip(graphemesOfRow))
            {
                var symbol = row.Combination.Symbol;
                var before = symbol.JoinsPrevious ? joined : apart;
                if (before is null || start + graphemes.Length > logChances.Count)
                {
                    continue;
                }

                var score = before.Score + WeightShare * row.Weight - LetterCost * symbol.Letters.Length;
                for (var i = 0; i < graphemes.Length; i++)
                {
                    score += logChances[start + i][graphemes[i]];
                }

                ref var rival = ref best[start + graphemes.Length][symbol.JoinsNext ? 1 : 0];
                if (rival is null || score > rival.Score)
                {
                    rival = new Path(score, symbol, before);
                }
            }
        }

        var symbols = new List<Symbol>();
        for (var path = Before(best[^1], joined: false); path?.Earlier is not null; path = path.Earlier)
        {
            symbols.Insert(0, path.Symbol);
        }

        return symbols;
    }

    private static Path? Before(Path?[] ends, bool joined)
    {
        var (agreeing, other) = joined ? (ends[1], ends[0]) : (ends[0], ends[1]);
        var otherIsBetter = other is not null && (agreeing is null || other.Score - BrokenJoinCost > agreeing.Score);
        return otherIsBetter ? other! with { Score = other.Score - BrokenJoinCost } : agreeing;
    }

    private sealed record Path(float Score, Symbol Symbol, Path? Earlier);
}
