namespace ScanStation.Recognition;

/// <summary>A true letter and the one read for it. One is null for an insertion or a deletion.</summary>
/// <param name="Position">How many letters of the truth come before it.</param>
internal readonly record struct Edit(char? Truth, char? Read, int Position)
{
    public bool IsError => Truth != Read;
}

/// <summary>Levenshtein's alignment of two strings of letters.</summary>
internal static class Edits
{
    /// <summary>The fewest substitutions, insertions and deletions, with the matches between them.</summary>
    public static List<Edit> Between(string truth, string read)
    {
        var costs = Costs(truth, read, UnitCost);
        var edits = new List<Edit>();
        var (i, j) = (truth.Length, read.Length);
        while (i > 0 || j > 0)
        {
            if (i > 0 && j > 0 && costs[i, j] == costs[i - 1, j - 1] + UnitCost(truth[i - 1], read[j - 1]))
            {
                edits.Add(new Edit(truth[--i], read[--j], i));
            }
            else if (i > 0 && costs[i, j] == costs[i - 1, j] + 1)
            {
                edits.Add(new Edit(truth[--i], null, i));
            }
            else
            {
                edits.Add(new Edit(null, read[--j], i));
            }
        }

        edits.Reverse();
        return edits;
    }

    public static float UnitCost(char? truth, char? read) => truth == read ? 0 : 1;

    /// <param name="cost">Of reading the second for the first, where null stands for no letter.</param>
    public static float Distance(string truth, string read, Func<char?, char?, float> cost) =>
        Costs(truth, read, cost)[truth.Length, read.Length];

    private static float[,] Costs(string truth, string read, Func<char?, char?, float> cost)
    {
        var costs = new float[truth.Length + 1, read.Length + 1];
        for (var j = 1; j <= read.Length; j++)
        {
            costs[0, j] = costs[0, j - 1] + cost(null, read[j - 1]);
        }

        for (var i = 1; i <= truth.Length; i++)
        {
            var deletion = cost(truth[i - 1], null);
            costs[i, 0] = costs[i - 1, 0] + deletion;
            for (var j = 1; j <= read.Length; j++)
            {
                var gap = Math.Min(costs[i - 1, j] + deletion, costs[i, j - 1] + cost(null, read[j - 1]));
                costs[i, j] = Math.Min(gap, costs[i - 1, j - 1] + cost(truth[i - 1], read[j - 1]));
            }
        }

        return costs;
    }
}
