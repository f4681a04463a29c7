namespace ScanStation.Handwriting.Fitting;

/// <summary>Hands out specimens at random, so that the model learns every shape and not a few common words.</summary>
internal sealed class SpecimenPool
{
    private const double SplicedChance = 0.36;

    /// <summary>A word with a rare shape is drawn up to this many times as often.</summary>
    private const double MostBoost = 5;

    private readonly IReadOnlyList<Specimen> specimens;
    private readonly double[] runningWeights;
    private readonly Splicer splicer;

    public SpecimenPool(IReadOnlyList<Specimen> specimens)
    {
        this.specimens = specimens;
        splicer = new Splicer(specimens);
        runningWeights = new double[specimens.Count];
        var textCounts = specimens.CountBy(specimen => specimen.Text).ToDictionary();
        var shapes =
            specimens.Select(specimen => Array.ConvertAll(specimen.Glyphs, glyph => glyph.ShapeClass)).ToList();
        var shapeCounts = shapes.SelectMany(word => word).CountBy(shape => shape).ToDictionary();
        var total = 0.0;
        for (var i = 0; i < specimens.Count; i++)
        {
            var rarity = shapeCounts.Values.Average() / shapes[i].Min(shape => shapeCounts[shape]);
            total += Math.Clamp(Math.Sqrt(rarity), 1, MostBoost) / Math.Sqrt(textCounts[specimens[i].Text]);
            runningWeights[i] = total;
        }
    }

    public Specimen Draw(Random random)
    {
        if (random.Happens(SplicedChance) && splicer.Splice(random) is { } spliced)
        {
            return spliced;
        }

        var index = Array.BinarySearch(runningWeights, random.NextDouble() * runningWeights[^1]);
        return specimens[index < 0 ? ~index : index];
    }
}
