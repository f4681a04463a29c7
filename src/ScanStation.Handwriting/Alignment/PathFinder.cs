using System.Runtime.CompilerServices;
using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Alignment;

/// <summary>The best way through a lattice for a text.</summary>
/// <param name="Readings">For each glyph; null where it has no ink.</param>
/// <param name="Passed">The strokes that it passes by, in reading order.</param>
/// <param name="Cost">In the units of <see cref="PathCosts"/>.</param>
internal sealed record TextPath(Reading?[] Readings, List<ExtraStroke> Passed, float Cost);

/// <summary>Fits a text's glyphs to a lattice, by dynamic programming over boundaries and glyphs.</summary>
internal sealed class PathFinder
{
    private readonly Lattice lattice;
    private readonly Glyph[] glyphs;
    private readonly bool wordsMayDiffer;
    private readonly WordClaims? claims;
    private readonly int[] otherRuns;
    private readonly bool[] startsWord;

    /// <summary>The first glyph of each word, and then the number of glyphs.</summary>
    private readonly int[] wordStarts;

    /// <summary>One for each boundary.</summary>
    private readonly PathRow[] rows;

    // Room for each glyph's cost of the gap before it, and for the costs that one step offers.
    private readonly float[] gaps;
    private readonly float[] offers;

    private PathFinder(Lattice lattice, Glyph[] glyphs, bool wordsMayDiffer, int[] otherRuns, WordClaims? claims)
    {
        this.otherRuns = otherRuns;
        (this.lattice, this.glyphs, this.wordsMayDiffer, this.claims) = (lattice, glyphs, wordsMayDiffer, claims);
        startsWord = [.. glyphs.Select((glyph, i) => i == 0 || glyph.Word != glyphs[i - 1].Word), true];
        wordStarts = [.. Enumerable.Range(0, startsWord.Length).Where(glyph => startsWord[glyph])];
        (gaps, offers) = (new float[glyphs.Length], new float[glyphs.Length + 1]);
        rows = [.. lattice.Boundaries.Select(_ => new PathRow(glyphs.Length))];
        rows[0].Costs[0] = 0;
    }

    /// <param name="wordsMayDiffer">Whether to expect skipped and added words, as in a paragraph.</param>
    /// <param name="otherRuns">For each run of text in another script, the number of glyphs before it.</param>
    public static TextPath Find(Lattice lattice, Glyph[] glyphs, bool wordsMayDiffer, int[] otherRuns)
    {
        var path = new PathFinder(lattice, glyphs, wordsMayDiffer, otherRuns, claims: null).Search();

        // Letters are cheap to miss while the words are shared out. Once they are, each can be looked for harder.
        return wordsMayDiffer && path.Readings.Contains(null)
            ? new PathFinder(lattice, glyphs, wordsMayDiffer, otherRuns, new WordClaims(path, glyphs)).Search()
            : path;
    }

    /// <summary>Of the best path for a few words of a paragraph, which may be none.</summary>
    public static float CostOf(Lattice lattice, Glyph[] glyphs)
    {
        var fromFirst = Array.ConvertAll(glyphs, glyph => glyph with { Word = glyph.Word - glyphs[0].Word });
        return new PathFinder(lattice, fromFirst, wordsMayDiffer: true, otherRuns: [], claims: null).Search().Cost;
    }

    private TextPath Search()
    {
        for (var boundary = 0; boundary < lattice.Boundaries.Count; boundary++)
        {
            SkipText(boundary);
            PassStroke(boundary);
            ReadLetters(boundary);
        }

        return TraceBack();
    }

    private void SkipText(int boundary)
    {
        var here = rows[boundary];
        var isSharingOut = wordsMayDiffer && claims is null;
        var missingLetter = isSharingOut ? PathCosts.MissingLetterAmongWords : PathCosts.MissingLetter;
        var maySkipWords = wordsMayDiffer && lattice.Boundaries[boundary].Node is null;
        for (var glyph = 0; glyph < glyphs.Length; glyph++)
        {
            here.Offer(glyph + 1, here.Costs[glyph] + missingLetter, Move.MissLetter, boundary);
            if (maySkipWords && startsWord[glyph] && claims?.IsFound(glyphs[glyph].Word) != true)
            {
                var next = wordStarts[glyphs[glyph].Word + 1];
                here.Offer(next, here.Costs[glyph] + PathCosts.MissingWord(next - glyph), Move.MissWord, boundary);
            }
        }
    }

    private void PassStroke(int boundary)
    {
        if (lattice.Boundaries[boundary] is not { Node: null, Stroke: { } stroke })
        {
            return;
        }

        var (here, next) = (rows[boundary].Costs, lattice.NextStroke(boundary));
        var freeScore = lattice.FreeScore(boundary, next);
        var withinWord = PathCosts.Passing(stroke, freeScore, mayBeWord: false);
        var betweenWords = PathCosts.Passing(stroke, freeScore, mayBeWord: wordsMayDiffer);
        for (var glyph = 0; glyph <= glyphs.Length; glyph++)
        {
            offers[glyph] = here[glyph] + (startsWord[glyph] ? betweenWords : withinWord);
        }

        rows[next].Offer(0, offers, Move.PassStroke, boundary);
        foreach (var glyph in otherRuns)
        {
            rows[next].Offer(glyph, here[glyph] + PathCosts.InOtherScript(stroke), Move.PassStroke, boundary);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLetters(int boundary)
    {
        var gap = lattice.GapBefore(boundary);
        Array.Fill(gaps, PathCosts.GapWithinWord(gap));
        foreach (var start in wordStarts.AsSpan(..^1))
        {
            gaps[start] = PathCosts.GapBetweenWords(gap);
        }

        var here = rows[boundary].Costs;
        foreach (var reading in lattice.ReadingsFrom[boundary])
        {
            var (firstWord, lastWord) = claims?.WordsFor(reading.Candidate) ?? (0, wordStarts.Length - 2);
            var (first, end) = (wordStarts[firstWord], wordStarts[lastWord + 1]);
            for (var glyph = first; glyph < end; glyph++)
            {
                offers[glyph] = here[glyph] + (reading.TakingCost + gaps[glyph] - reading.Score(glyphs[glyph]));
            }

            rows[reading.End].Offer(first + 1, offers.AsSpan(first, Math.Max(0, end - first)), Move.Read, boundary);
        }
    }

    private TextPath TraceBack()
    {
        var path = new TextPath(new Reading?[glyphs.Length], [], rows[^1].Costs[^1]);
        var (boundary, glyph) = (rows.Length - 1, glyphs.Length);
        while (boundary > 0 || glyph > 0)
        {
            var (move, from) = rows[boundary].StepTo(glyph);
            switch (move)
            {
                case Move.Read:
                    path.Readings[--glyph] = lattice.ReadingsFrom[from].Find(reading => reading.End == boundary);
                    break;
                case Move.PassStroke:
                    path.Passed.Insert(0, new ExtraStroke(lattice.Boundaries[from].Stroke!, glyph));
                    break;
                default:
                    glyph = move == Move.MissWord ? wordStarts[glyphs[glyph - 1].Word] : glyph - 1;
                    break;
            }

            boundary = from;
        }

        return path;
    }
}
