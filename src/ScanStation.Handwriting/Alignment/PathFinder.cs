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

    /// <summary>By boundary, and then by the number of glyphs before it.</summary>
    private readonly Step[][] steps;

    private PathFinder(Lattice lattice, Glyph[] glyphs, bool wordsMayDiffer, int[] otherRuns, WordClaims? claims)
    {
        this.otherRuns = otherRuns;
        (this.lattice, this.glyphs, this.wordsMayDiffer, this.claims) = (lattice, glyphs, wordsMayDiffer, claims);
        startsWord = [.. glyphs.Select((glyph, i) => i == 0 || glyph.Word != glyphs[i - 1].Word), true];
        wordStarts = [.. Enumerable.Range(0, startsWord.Length).Where(glyph => startsWord[glyph])];
        steps = new Step[lattice.Boundaries.Count][];
        for (var boundary = 0; boundary < steps.Length; boundary++)
        {
            steps[boundary] = new Step[glyphs.Length + 1];
            Array.Fill(steps[boundary], new Step(float.MaxValue, 0, 0));
        }

        steps[0][0] = new Step(0, 0, 0);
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
        var here = steps[boundary];
        var isSharingOut = wordsMayDiffer && claims is null;
        var missingLetter = isSharingOut ? PathCosts.MissingLetterAmongWords : PathCosts.MissingLetter;
        var maySkipWords = wordsMayDiffer && lattice.Boundaries[boundary].Node is null;
        for (var glyph = 0; glyph < glyphs.Length; glyph++)
        {
            here[glyph + 1].Offer(here[glyph].Cost + missingLetter, boundary, glyph);
            var word = glyphs[glyph].Word;
            if (maySkipWords && startsWord[glyph] && claims?.IsFound(word) != true)
            {
                var next = wordStarts[word + 1];
                here[next].Offer(here[glyph].Cost + PathCosts.MissingWord(next - glyph), boundary, glyph);
            }
        }
    }

    private void PassStroke(int boundary)
    {
        if (lattice.Boundaries[boundary] is not { Node: null, Stroke: { } stroke })
        {
            return;
        }

        var next = lattice.NextStroke(boundary);
        var freeScore = lattice.FreeScore(boundary, next);
        var withinWord = PathCosts.Passing(stroke, freeScore, mayBeWord: false);
        var betweenWords = PathCosts.Passing(stroke, freeScore, mayBeWord: wordsMayDiffer);
        for (var glyph = 0; glyph <= glyphs.Length; glyph++)
        {
            var cost = steps[boundary][glyph].Cost + (startsWord[glyph] ? betweenWords : withinWord);
            steps[next][glyph].Offer(cost, boundary, glyph);
        }

        foreach (var glyph in otherRuns)
        {
            steps[next][glyph].Offer(steps[boundary][glyph].Cost + PathCosts.InOtherScript(stroke), boundary, glyph);
        }
    }

    private void ReadLetters(int boundary)
    {
        var here = steps[boundary];
        var gap = lattice.GapBefore(boundary);
        var (asFirst, asLater) = (PathCosts.GapBetweenWords(gap), PathCosts.GapWithinWord(gap));
        var readings = lattice.ReadingsFrom[boundary];
        for (var i = 0; i < readings.Count; i++)
        {
            var reading = readings[i];
            var there = steps[reading.End];
            var asBody = PathCosts.Taking(reading.Candidate);
            var (asWordStart, asInWord) = (asBody + asFirst, asBody + asLater);
            var (firstWord, lastWord) = claims?.WordsFor(reading.Candidate) ?? (0, wordStarts.Length - 2);
            var (first, end) = (wordStarts[firstWord], wordStarts[lastWord + 1]);
            for (var glyph = first; glyph < end; glyph++)
            {
                var cost = (startsWord[glyph] ? asWordStart : asInWord) - reading.Score(glyphs[glyph]);
                there[glyph + 1].Offer(here[glyph].Cost + cost, boundary, glyph, i);
            }
        }
    }

    private TextPath TraceBack()
    {
        var path = new TextPath(new Reading?[glyphs.Length], [], steps[^1][^1].Cost);
        var (boundary, glyph) = (steps.Length - 1, glyphs.Length);
        while (boundary > 0 || glyph > 0)
        {
            var step = steps[boundary][glyph];
            if (step.Reading != Step.NoReading)
            {
                path.Readings[step.Glyph] = lattice.ReadingsFrom[step.Boundary][step.Reading];
            }
            else if (step.Glyph == glyph)
            {
                path.Passed.Insert(0, new ExtraStroke(lattice.Boundaries[step.Boundary].Stroke!, glyph));
            }

            (boundary, glyph) = (step.Boundary, step.Glyph);
        }

        return path;
    }

    /// <summary>The least cost at which some glyphs reach a boundary, and where that way came from.</summary>
    private record struct Step(float Cost, int Boundary, int Glyph, int Reading = Step.NoReading)
    {
        public const int NoReading = -1;

        public void Offer(float cost, int boundary, int glyph, int reading = NoReading)
        {
            if (cost < Cost)
            {
                this = new Step(cost, boundary, glyph, reading);
            }
        }
    }
}
