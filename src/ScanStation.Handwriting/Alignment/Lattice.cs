using System.Numerics;
using System.Runtime.InteropServices;
using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Alignment;

/// <summary>
/// All the ways to read some lines as letters, whatever the text: boundaries, and readings between them.
/// </summary>
internal sealed class Lattice
{
    private readonly LetterModel model;

    /// <param name="mayHoldZero">Whether a dot may be a digit.</param>
    public Lattice(IReadOnlyList<StrokeLine> lines, LetterModel model, bool mayHoldZero = false)
    {
        (Lines, this.model) = (lines, model);
        foreach (var line in lines)
        {
            line.ReadRoles(model.Roles, mayHoldZero);
            AddLine(line);
        }

        Boundaries.Add(new Boundary(Stroke: null));
        ReadingsFrom.Add([]);
    }

    public IReadOnlyList<StrokeLine> Lines { get; }

    /// <summary>In reading order. The end of one line is the start of the next.</summary>
    public List<Boundary> Boundaries { get; } = [];

    /// <summary>For each boundary, the readings that start there.</summary>
    public List<List<Reading>> ReadingsFrom { get; } = [];

    /// <summary>The number of the boundary before the next stroke.</summary>
    public int NextStroke(int boundary) => Boundaries.FindIndex(boundary + 1, next => next.Node is null);

    /// <summary>
    /// The white space along the line before a boundary: none at a cut, and endless at a line's start.
    /// </summary>
    public float GapBefore(int boundary)
    {
        if (Boundaries[boundary] is not { Node: null, Stroke: { } stroke })
        {
            return 0;
        }

        var earlier = Lines[stroke.Line].Strokes.TakeWhile(other => other != stroke).Where(other => other.Bodily > 0.5);
        return (earlier.Min(other => (float?)other.Extent.Min.X) ?? float.MaxValue) - stroke.Extent.Max.X;
    }

    /// <summary>The score of the ink between two boundaries as whichever letters it is most like.</summary>
    public float FreeScore(int start, int end)
    {
        var best = new float[end - start + 1];
        Array.Fill(best, float.NegativeInfinity, 1, end - start);
        for (var from = start; from < end; from++)
        {
            foreach (var reading in ReadingsFrom[from].Where(reading => reading.End <= end))
            {
                ref var score = ref best[reading.End - start];
                score = Math.Max(score, best[from - start] + reading.BestShapeScore);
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

        var (features, picture) = (new float[LetterFeatures.Count], new float[LetterPicture.Count]);
        var activations = model.Letters.NewActivations();
        var points = new List<StrokePoint>();
        foreach (var reading in unseen)
        {
            var (candidate, line) = (reading.Candidate, Lines[reading.Line]);
            candidate.CollectPoints(points);
            LetterFeatures.Describe(candidate, CollectionsMarshal.AsSpan(points), line, features);
            LetterPicture.Draw(candidate, line, owners, Matrix3x2.Identity, picture);
            reading.SeeClosely(model.Letters.Run(features, activations), model.Pixels.Run(picture));
        }

        return true;
    }

    private void AddLine(StrokeLine line)
    {
        var boundaries = Candidates.Boundaries(line, new CutFinder(model.Cuts, line).Find);
        var offset = Boundaries.Count;
        var features = new float[LetterFeatures.Count];
        var activations = model.Letters.NewActivations();
        var points = new List<StrokePoint>();
        for (var start = 0; start < boundaries.Count - 1; start++)
        {
            var readings = new List<Reading>();
            foreach (var (candidate, end) in Candidates.From(boundaries, start))
            {
                candidate.CollectPoints(points);
                LetterFeatures.Describe(candidate, CollectionsMarshal.AsSpan(points), line, features);
                var outputs = model.Letters.Run(features, activations);
                readings.Add(new Reading(candidate, offset + start, offset + end, outputs));
            }

            Boundaries.Add(boundaries[start]);
            ReadingsFrom.Add(readings);
        }
    }
}
