using System.Numerics;
using ScanStation.Handwriting.Model;
using ScanStation.Script;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Hands out specimens at random, and splices new ones: forms ask for pairs that few words hold.</summary>
internal sealed class SpecimenPool
{
    private const double PairChance = 0.14;
    private const double StackChance = 0.07;

    /// <summary>A word with a rare shape is drawn up to this many times as often.</summary>
    private const double MostBoost = 5;

    private readonly IReadOnlyList<Specimen> specimens;
    private readonly double[] runningWeights;

    // Each by dotless group, so that every group can be drawn as often.
    private readonly List<Place>[] beginnings;
    private readonly List<Place>[] endings;
    private readonly List<Place>[] stackable;

    public SpecimenPool(IReadOnlyList<Specimen> specimens)
    {
        this.specimens = specimens;
        var places = specimens.SelectMany(found => found.Glyphs.Select((glyph, i) => new Place(found, i, glyph))).ToList();
        beginnings = ByGroup(places.Where(place => place.Glyph is { Letter.Shape: Shape.Beginning, Alef: null }));
        endings = ByGroup(places.Where(place => place.Glyph.LastLetter.Shape == Shape.End && place.Trace.IsJoined));
        stackable = ByGroup(places.Where(place => place.Glyph.Group is 'ح' or 'م' && !place.Trace.IsJoined));

        // A common text counts for less, so that the model learns letters and not a few words.
        var textCounts = specimens.CountBy(specimen => specimen.Text).ToDictionary();
        var shapeCounts = places.CountBy(place => place.Glyph.ShapeClass).ToDictionary();
        var total = 0.0;
        runningWeights = [.. specimens.Select(specimen =>
        {
            var rarity = shapeCounts.Values.Average() / specimen.Glyphs.Min(glyph => shapeCounts[glyph.ShapeClass]);
            return total += Math.Clamp(Math.Sqrt(rarity), 1, MostBoost) / Math.Sqrt(textCounts[specimen.Text]);
        })];
    }

    public Specimen Draw(Random random)
    {
        if (beginnings.Length > 0 && endings.Length > 0 && random.Happens(PairChance))
        {
            var second = random.OneOf(random.OneOf(endings));
            return Splice(random, [second.Trace], second.Specimen.EntryOf(second.Index), scale: 1);
        }

        if (beginnings.Length > 0 && stackable.Length > 0 && random.Happens(StackChance))
        {
            return Stack(random, random.OneOf(random.OneOf(stackable)));
        }

        var index = Array.BinarySearch(runningWeights, random.NextDouble() * runningWeights[^1]);
        return specimens[index < 0 ? ~index : index];
    }

    private static List<Place>[] ByGroup(IEnumerable<Place> places) =>
        [.. places.GroupBy(place => place.Glyph.Group).Select(group => group.ToList())];

    /// <summary>A descending ligature: a letter sits over a Hah or a Meem and comes down to where its head starts.</summary>
    private Specimen Stack(Random random, Place second)
    {
        var rest = second.Specimen.Traces.Skip(second.Index + 1).TakeWhile(trace => trace.IsJoined);
        var head = second.Trace.Body.MinBy(place => place.Y + (second.Glyph.Group == 'ح' ? 0.5f * place.X : 0));
        var top = new Vector2(head.X + random.Within(0.08), second.Trace.Body.Min(place => place.Y));
        var above = top - new Vector2(0, random.Between(0.04, 0.16));
        var descent = InventedInk.Along([above, head], Role.Body);
        var lower = second.Trace with { IsJoined = true, Dabs = [.. second.Trace.Dabs, .. descent] };

        // A letter alone in its specimen is one unit long, although these two are longer than most.
        return Splice(random, [lower, .. rest], above, scale: second.Specimen.Traces.Count == 1 ? 0.55f : 0.85f);
    }

    /// <summary>Puts a random beginning letter before some glyphs, so that it ends at a place.</summary>
    private Specimen Splice(Random random, List<GlyphTrace> rest, Vector2 join, float scale)
    {
        var first = random.OneOf(random.OneOf(beginnings));
        if (first.Glyph.Group == 'ل' && Alphabet.Of(rest[0].Text[0]).Body == 'ا')
        {
            // Lam and Alef are never joined so.
            return first.Specimen;
        }

        var exit = first.Specimen.EntryOf(first.Index + 1);
        return new Specimen([first.Trace.Moved(place => join + scale * (place - exit)), .. rest]);
    }

    private sealed record Place(Specimen Specimen, int Index, Glyph Glyph)
    {
        public GlyphTrace Trace => Specimen.Traces[Index];
    }
}
