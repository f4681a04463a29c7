namespace ScanStation.Handwriting.Fitting;

/// <summary>Hands out specimens at random, so that the model learns every shape and not a few common words.</summary>
internal sealed class SpecimenPool
{
    private const double SplicedChance = 0.36;

    /// <summary>A word with a rare shape is drawn up to this many times as often.</summary>
    private const double MostBoost = 5;

    private readonly WeightedPool<Specimen> pool;
    private readonly Splicer splicer;

    public SpecimenPool(IReadOnlyList<Specimen> specimens)
    {
        splicer = new Splicer(specimens);
        var textCounts = specimens.CountBy(specimen => specimen.Text).ToDictionary();
        var shapeCounts = specimens.SelectMany(word => word.Glyphs).CountBy(glyph => glyph.ShapeClass).ToDictionary();
        pool = new WeightedPool<Specimen>(specimens, specimen =>
        {
            var rarity = shapeCounts.Values.Average() / specimen.Glyphs.Min(glyph => shapeCounts[glyph.ShapeClass]);
            return Math.Clamp(Math.Sqrt(rarity), 1, MostBoost) / Math.Sqrt(textCounts[specimen.Text]);
        });
    }

    public Specimen Draw(Random random) =>
        (random.Happens(SplicedChance) ? splicer.Splice(random) : null) ?? pool.Draw(random);
}
