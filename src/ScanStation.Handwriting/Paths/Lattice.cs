using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Features;
using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Paths;

/// <summary>
/// All the ways to read some lines as letters, whatever the text: boundaries, and readings between them.
/// </summary>
internal sealed class Lattice
{
    /// <summary>Few arrays are little work to collect, if none is so large that it is kept apart.</summary>
    private const int SheetsInArray = 512;

    private readonly LetterModel model;

    /// <param name="mayHoldZero">Whether a dot may be a digit.</param>
    public Lattice(IReadOnlyList<StrokeLine> lines, LetterModel model, bool mayHoldZero = false)
    {
        (Lines, this.model) = (lines, model);
        foreach (var line in lines)
        {
            RoleReader.Read(line, model.Roles, mayHoldZero);
            AddLine(line);
        }

        Boundaries.Add(new Boundary(Stroke: null));
        ReadingsFrom.Add([]);
    }

    public IReadOnlyList<StrokeLine> Lines { get; }

    public LetterModel Model => model;

    /// <summary>In reading order. The end of one line is the start of the next.</summary>
    public List<Boundary> Boundaries { get; } = [];

    /// <summary>For each boundary, the readings that start there.</summary>
    public List<List<Reading>> ReadingsFrom { get; } = [];

    /// <summary>The number of the boundary before the next stroke.</summary>
    public int NextStroke(int boundary)
    {
        var next = boundary + 1;
        while (Boundaries[next].Node is not null)
        {
            next++;
        }

        return next;
    }

    /// <summary>
    /// The white space along the line before a boundary: none at a cut, and endless at a line's start.
    /// </summary>
    public float GapBefore(int boundary)
    {
        if (Boundaries[boundary] is not { Node: null, Stroke: { } stroke })
        {
            return 0;
        }

        var (strokes, leftmost) = (Lines[stroke.Line].Strokes, float.MaxValue);
        for (var i = 0; strokes[i] != stroke; i++)
        {
            leftmost = strokes[i].Bodily > 0.5 ? Math.Min(leftmost, strokes[i].Extent.Min.X) : leftmost;
        }

        return leftmost - stroke.Extent.Max.X;
    }

    /// <summary>The score of the ink between two boundaries as whichever letters it is most like.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float FreeScore(int start, int end)
    {
        using var room = Scratch.Of(end - start + 1, out Span<float> best);
        best.Fill(float.NegativeInfinity);
        best[0] = 0;
        for (var from = start; from < end; from++)
        {
            foreach (var reading in ReadingsFrom[from])
            {
                if (reading.End <= end)
                {
                    ref var score = ref best[reading.End - start];
                    score = Math.Max(score, best[from - start] + reading.BestShapeScore);
                }
            }
        }

        return best[^1];
    }

    /// <summary>Asks the pixel network too about some readings, and says whether any was new to it.</summary>
    public bool SeeClosely(IEnumerable<Reading> readings, StrokeOwners owners)
    {
        var unseen = readings.Where(reading => !reading.IsSeenClosely).Distinct().ToList();
        if (unseen.Count == 0)
        {
            return false;
        }

        void Draw(int i, Span<float> picture) =>
            LetterPicture.Draw(unseen[i].Candidate, Lines[unseen[i].Line], owners, Matrix3x2.Identity, picture);

        var ofPixels = model.Pixels.Run(unseen.Count, Draw);
        model.Letters.Run(
            unseen.Count,
            (i, features) => Describe(unseen[i].Candidate, features),
            (i, scores) => unseen[i].SeeClosely(scores, ofPixels[i]));
        return true;
    }

    private void AddLine(StrokeLine line)
    {
        var boundaries = Candidates.Boundaries(line, new CutFinder(model.Cuts, line).Find);
        var offset = Boundaries.Count;
        var (candidates, starts, ends) = (new List<Candidate>(), new List<int>(), new List<int>());
        for (var start = 0; start < boundaries.Count - 1; start++)
        {
            foreach (var (candidate, end) in Candidates.From(boundaries, start))
            {
                if (!OversizedCandidates.IsTooGreat(candidate, CollectionsMarshal.AsSpan(boundaries)[(start + 1)..end]))
                {
                    candidates.Add(candidate);
                    starts.Add(offset + start);
                    ends.Add(offset + end);
                }
            }

            Boundaries.Add(boundaries[start]);
            ReadingsFrom.Add([]);
        }

        float[] sheets = [];
        void Read(int i, Span<float> outputs)
        {
            var (place, length) = (i % SheetsInArray, ScoreSheet.Length);
            if (place == 0)
            {
                sheets = GC.AllocateUninitializedArray<float>(Math.Min(SheetsInArray, candidates.Count - i) * length);
            }

            var sheet = new ArraySegment<float>(sheets, place * length, length);
            ReadingsFrom[starts[i]].Add(new Reading(candidates[i], starts[i], ends[i], outputs, sheet));
        }

        model.Letters.Run(candidates.Count, (i, features) => Describe(candidates[i], features), Read);
    }

    private void Describe(Candidate candidate, Span<float> features) =>
        LetterFeatures.Describe(candidate, Lines[candidate.Strokes[0].Line], features);
}
