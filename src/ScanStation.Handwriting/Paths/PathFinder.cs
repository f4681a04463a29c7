using System.Buffers;
using ScanStation.Handwriting.Model.Glyphs;

namespace ScanStation.Handwriting.Paths;

/// <summary>The best way through a lattice for a text.</summary>
/// <param name="Readings">For each glyph; null where it has no ink.</param>
/// <param name="Passed">The strokes that it passes by, in reading order.</param>
/// <param name="Cost">In the units of <see cref="PathCosts"/>.</param>
internal sealed record TextPath(Reading?[] Readings, List<ExtraStroke> Passed, float Cost);

/// <summary>Fits a text's glyphs to a lattice, by dynamic programming over boundaries and glyphs.</summary>
internal sealed class PathFinder : IDisposable
{
    private readonly Lattice lattice;
    private readonly Glyph[] glyphs;
    private readonly bool wordsMayDiffer;
    private readonly WordClaims? claims;
    private readonly int[] otherRuns;

    // The boundaries between which it reads.
    private readonly (int First, int Last) window;
    private readonly bool[] startsWord;

    /// <summary>The first glyph of each word, and then the number of glyphs.</summary>
    private readonly int[] wordStarts;

    // The rows of all boundaries, one after the other.
    private readonly float[] costs;
    private readonly int[] steps;

    /// <summary>Each glyph's classes, side by side for speed.</summary>
    private readonly (int Shape, int Mark)[] classes;

    // Room for each glyph's cost of the gap before it, and for the costs that one step offers.
    private readonly float[] gaps;
    private readonly float[] offers;

    private PathFinder(Lattice lattice, Glyph[] glyphs, bool wordsMayDiffer, int[] otherRuns, WordClaims? claims,
        (int First, int Last)? window = null)
    {
        (this.otherRuns, this.window) = (otherRuns, window ?? (0, lattice.Boundaries.Count - 1));
        (this.lattice, this.glyphs, this.wordsMayDiffer, this.claims) = (lattice, glyphs, wordsMayDiffer, claims);
        startsWord = new bool[glyphs.Length + 1];
        var starts = new List<int>();
        for (var i = 0; i <= glyphs.Length; i++)
        {
            startsWord[i] = i == 0 || i == glyphs.Length || glyphs[i].Word != glyphs[i - 1].Word;
            if (startsWord[i])
            {
                starts.Add(i);
            }
        }

        wordStarts = [.. starts];
        classes = Array.ConvertAll(glyphs, glyph => (glyph.ShapeClass, glyph.MarkClass));
        (gaps, offers) = (new float[glyphs.Length], new float[glyphs.Length + 1]);
        var length = (this.window.Last - this.window.First + 1) * offers.Length;
        (costs, steps) = (ArrayPool<float>.Shared.Rent(length), ArrayPool<int>.Shared.Rent(length));
        costs.AsSpan(0, length).Fill(float.MaxValue);
    }

    /// <summary>Whether it starts at the lattice's end, with the glyphs in reverse.</summary>
    private bool IsBackwards { get; init; }

    private bool WeighsGaps { get; init; } = true;

    /// <summary>For each mark that may be as large as a letter, the number of glyphs before it.</summary>
    private int[] Punctuation { get; init; } = [];

    private int Start => IsBackwards ? window.Last : window.First;

    /// <param name="wordsMayDiffer">Whether to expect skipped and added words, as in a paragraph.</param>
    /// <param name="otherRuns">For each run of text in another script, the number of glyphs before it.</param>
    public static TextPath Find(
        Lattice lattice, Glyph[] glyphs, bool wordsMayDiffer, int[] otherRuns, int[]? punctuation = null)
    {
        var path = Search(lattice, glyphs, wordsMayDiffer, otherRuns, claims: null, punctuation);

        // Letters are cheap to miss while the words are shared out. Once they are, each can be looked for harder.
        return wordsMayDiffer && path.Readings.Contains(null)
            ? Search(lattice, glyphs, wordsMayDiffer, otherRuns, new WordClaims(path, glyphs), punctuation)
            : path;
    }

    /// <summary>Of the best path for a few words of a paragraph, which may be none.</summary>
    public static float CostOf(Lattice lattice, Glyph[] glyphs)
    {
        var fromFirst = Array.ConvertAll(glyphs, glyph => glyph with { Word = glyph.Word - glyphs[0].Word });
        return Search(lattice, fromFirst, wordsMayDiffer: true, otherRuns: [], claims: null).Cost;
    }

    /// <summary>
    /// Finds the best way to every place, from one end. It leaves gaps aside, which a rival would move.
    /// </summary>
    public static PathFinder ForRivals(Lattice lattice, Glyph[] glyphs, (int First, int Last) window, bool isBackwards)
    {
        var finder = new PathFinder(
            lattice, isBackwards ? [.. glyphs.Reverse()] : glyphs, false, [], claims: null, window)
        {
            IsBackwards = isBackwards,
            WeighsGaps = false,
        };
        finder.Walk();
        return finder;
    }

    /// <summary>Of the best way that reaches a boundary with so many glyphs read.</summary>
    public float CostTo(int boundary, int read) => costs[(boundary - window.First) * offers.Length + read];

    /// <summary>The last letter that is read on that way; null where it reads none.</summary>
    public Reading? LastReading(int boundary, int read)
    {
        while (boundary != Start || read > 0)
        {
            var (move, from) = Row(boundary).StepTo(read);
            if (move == Move.Read)
            {
                return ReadingBetween(from, boundary);
            }

            (boundary, read) = (from, move == Move.MissLetter ? read - 1 : read);
        }

        return null;
    }

    public void Dispose()
    {
        ArrayPool<float>.Shared.Return(costs);
        ArrayPool<int>.Shared.Return(steps);
    }

    private static TextPath Search(
        Lattice lattice, Glyph[] glyphs, bool wordsMayDiffer, int[] otherRuns, WordClaims? claims,
        int[]? punctuation = null)
    {
        using var finder = new PathFinder(lattice, glyphs, wordsMayDiffer, otherRuns, claims)
        {
            Punctuation = punctuation ?? [],
        };
        finder.Walk();
        return finder.TraceBack();
    }

    /// <summary>Every way to a boundary is known before one goes on from it.</summary>
    private void Walk()
    {
        Row(Start).Costs[0] = 0;
        for (var step = 0; step <= window.Last - window.First; step++)
        {
            var boundary = IsBackwards ? Start - step : Start + step;
            if (!IsBackwards)
            {
                SkipText(boundary);
            }

            PassStroke(boundary);
            ReadLetters(boundary);
            if (IsBackwards)
            {
                SkipText(boundary);
            }
        }
    }

    private (int From, int To) Along(int start, int end) => IsBackwards ? (end, start) : (start, end);

    private Reading? ReadingBetween(int from, int to)
    {
        var (start, end) = Along(from, to);
        return lattice.ReadingsFrom[start].Find(reading => reading.End == end);
    }

    private PathRow Row(int boundary)
    {
        var start = (boundary - window.First) * offers.Length;
        return new PathRow(costs.AsSpan(start, offers.Length), steps.AsSpan(start, offers.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SkipText(int boundary)
    {
        var here = Row(boundary);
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
        if (lattice.Boundaries[boundary] is not { Node: null, Stroke: { } stroke }
            || (lattice.NextStroke(boundary) is var next && next > window.Last))
        {
            return;
        }

        var (from, to) = Along(boundary, next);
        var here = Row(from).Costs;
        var freeScore = lattice.FreeScore(boundary, next);
        var withinWord = PathCosts.Passing(stroke, freeScore, mayBeWord: false);
        var betweenWords = PathCosts.Passing(stroke, freeScore, mayBeWord: wordsMayDiffer);
        for (var glyph = 0; glyph <= glyphs.Length; glyph++)
        {
            offers[glyph] = here[glyph] + (startsWord[glyph] ? betweenWords : withinWord);
        }

        Row(to).Offer(0, offers, Move.PassStroke, from);
        foreach (var glyph in Punctuation)
        {
            Row(to).Offer(glyph, here[glyph] + PathCosts.AsPunctuation(stroke), Move.PassStroke, from);
        }

        foreach (var glyph in otherRuns)
        {
            Row(to).Offer(glyph, here[glyph] + PathCosts.InOtherScript(stroke), Move.PassStroke, from);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLetters(int boundary)
    {
        if (WeighsGaps)
        {
            var gap = lattice.GapBefore(boundary);
            Array.Fill(gaps, PathCosts.GapWithinWord(gap));
            foreach (var start in wordStarts.AsSpan(..^1))
            {
                gaps[start] = PathCosts.GapBetweenWords(gap);
            }
        }

        foreach (var reading in lattice.ReadingsFrom[boundary])
        {
            var (firstWord, lastWord) = claims?.WordsFor(reading.Candidate) ?? (0, wordStarts.Length - 2);
            var (first, end) = (wordStarts[firstWord], wordStarts[lastWord + 1]);
            if (first < end && reading.End <= window.Last)
            {
                var (from, to) = Along(boundary, reading.End);
                var here = Row(from).Costs;
                var offered = offers.AsSpan(first..end);
                reading.WriteCosts(classes.AsSpan(first..end), gaps.AsSpan(first..end), here[first..end], offered);
                Row(to).Offer(first + 1, offered, Move.Read, from);
            }
        }
    }

    private TextPath TraceBack()
    {
        var path = new TextPath(new Reading?[glyphs.Length], [], CostTo(lattice.Boundaries.Count - 1, glyphs.Length));
        var (boundary, glyph) = (lattice.Boundaries.Count - 1, glyphs.Length);
        while (boundary > 0 || glyph > 0)
        {
            var (move, from) = Row(boundary).StepTo(glyph);
            switch (move)
            {
                case Move.Read:
                    path.Readings[--glyph] = ReadingBetween(from, boundary);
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
