using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Alignment;

/// <summary>
/// Finds the texts that fit some ink better than its own, with one letter changed, left out or added. Each rival may
/// cut the ink its own way: it joins the best path up to that letter with the best path after it.
/// </summary>
internal sealed class LetterRivals
{
    private const float Unreached = float.MaxValue / 4;

    private static readonly Glyph[] AnyLetter = [.. Glyph.All.SelectMany(shape => shape)];

    private readonly Glyph[] glyphs;

    // By boundary and then by the glyphs read: the least cost of getting there, and of going on to the end.
    private readonly float[][] before;
    private readonly float[][] after;

    /// <summary>In the order of their starts, so that each comes after all that can lead to it.</summary>
    private readonly List<Step> steps = [];

    public LetterRivals(AlignedText aligned)
    {
        (var lattice, glyphs) = (aligned.Lattice, aligned.Glyphs);
        (before, after) = (new float[lattice.Boundaries.Count][], new float[lattice.Boundaries.Count][]);
        for (var at = 0; at < before.Length; at++)
        {
            AddStepsFrom(at, lattice);
            (before[at], after[at]) = (new float[glyphs.Length + 1], new float[glyphs.Length + 1]);
            Array.Fill(before[at], Unreached);
            Array.Fill(after[at], Unreached);
        }

        before[0][0] = after[^1][^1] = 0;
        foreach (var step in steps)
        {
            GoForwards(step);
        }

        for (var i = steps.Count - 1; i >= 0; i--)
        {
            GoBackwards(steps[i]);
        }
    }

    private float OwnCost => after[0][0];

    /// <summary>Those that fit better than the text.</summary>
    public IEnumerable<Rival> Find()
    {
        for (var i = 0; i <= glyphs.Length; i++)
        {
            if (BestBetween(i, i, AnyLetter) is var (added, addedOdds))
            {
                var place = i < glyphs.Length ? $"before \"{glyphs[i].Text}\"" : "at the end";
                yield return new Rival(RivalKind.Added, addedOdds, $"There seems to be a \"{added.Text}\" {place}.");
            }
        }

        foreach (var (i, glyph) in glyphs.Index())
        {
            var others = Glyph.All[glyph.Letter.Shape].Where(other => other.Group != glyph.Group);
            if (BestBetween(i, i + 1, others) is var (other, odds))
            {
                yield return new Rival(RivalKind.Body, odds, $"\"{glyph.Text}\" looks like \"{other.Text}\".");
            }

            if (OwnCost - CostWithout(i) is > 0 and var absentOdds)
            {
                yield return new Rival(RivalKind.Absent, absentOdds, $"\"{glyph.Text}\" seems to be missing.");
            }
        }
    }

    private void AddStepsFrom(int at, Lattice lattice)
    {
        steps.Add(new Step(at, at, PathCosts.MissingLetter, Letters: 1));
        if (lattice.Boundaries[at] is { Node: null, Stroke: { } stroke })
        {
            var next = lattice.NextStroke(at);
            var cost = PathCosts.Passing(stroke, lattice.FreeScore(at, next), mayBeWord: false);
            steps.Add(new Step(at, next, cost, Letters: 0));
        }

        foreach (var reading in lattice.ReadingsFrom[at])
        {
            steps.Add(new Step(at, reading.End, PathCosts.Taking(reading.Candidate), Letters: 1, reading));
        }
    }

    private void GoForwards(Step step)
    {
        var (from, to) = (before[step.From], before[step.To]);
        for (var read = 0; read + step.Letters <= glyphs.Length; read++)
        {
            to[read + step.Letters] = Math.Min(to[read + step.Letters], from[read] + CostOf(step, read));
        }
    }

    private void GoBackwards(Step step)
    {
        var (from, to) = (after[step.From], after[step.To]);
        for (var read = glyphs.Length - step.Letters; read >= 0; read--)
        {
            from[read] = Math.Min(from[read], to[read + step.Letters] + CostOf(step, read));
        }
    }

    private float CostOf(Step step, int read) => step.Cost - (step.Reading?.Score(glyphs[read]) ?? 0);

    private float CostWithout(int glyph)
    {
        var least = Unreached;
        for (var at = 0; at < before.Length; at++)
        {
            least = Math.Min(least, before[at][glyph] + after[at][glyph + 1]);
        }

        return least;
    }

    /// <summary>The letter that best fills a gap in the text; null if none beats the text.</summary>
    private (Glyph Glyph, float Odds)? BestBetween(int readBefore, int readAfter, IEnumerable<Glyph> letters)
    {
        (Glyph? best, var odds) = (null, 0f);
        foreach (var (from, to, cost, _, reading) in steps)
        {
            // Most readings cannot win even as the shape that they are most like.
            var room = OwnCost - before[from][readBefore] - cost - after[to][readAfter];
            if (reading is null || room + reading.BestShapeScore <= odds)
            {
                continue;
            }

            foreach (var letter in letters)
            {
                if (room + reading.Score(letter) > odds)
                {
                    (best, odds) = (letter, room + reading.Score(letter));
                }
            }
        }

        return best is null ? null : (best, odds);
    }

    /// <summary>A letter that is missing, a stroke that is passed by, or a letter that is read.</summary>
    /// <param name="Cost">Before its reading is scored.</param>
    private sealed record Step(int From, int To, float Cost, int Letters, Reading? Reading = null);
}
