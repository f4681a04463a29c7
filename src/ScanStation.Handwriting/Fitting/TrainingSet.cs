using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Chooses what each lesson is on, among marked words, scans, and letters that were written singly.</summary>
internal sealed class TrainingSet
{
    // Each is a share of the lessons that those before it leave. The rest are on marked words.
    private const double SingleShare = 0.1;
    private const double ChainShare = 0.22;
    private const double ScanShare = 0.55;

    /// <summary>As a scan, a letter in a joined shape teaches only its dots.</summary>
    private const double JoinedWeight = 0.4;

    private readonly List<FittingSample> scans;
    private readonly WeightedPool<FittingSample> scanPool;
    private readonly SpecimenPool marked;
    private readonly LetterChain chain;
    private readonly SingleLetters singles;
    private SpecimenPool selfLabelled;

    /// <param name="samples">At least one of them marked.</param>
    public TrainingSet(IReadOnlyList<FittingSample> samples)
    {
        List<Specimen> markedWords = [.. samples.Select(sample => sample.Marked).OfType<Specimen>()];
        selfLabelled = marked = new SpecimenPool(markedWords);
        chain = new LetterChain([.. samples.Select(sample => sample.Joined).OfType<JoinedLetter>()], markedWords);
        scans = [.. samples.Where(sample => sample is { Marked: null, Joined: null })];
        singles = new SingleLetters(scans.Select(scan => scan.AsOneGlyph()).OfType<GlyphTrace>());

        // A common text, or a long one, must not crowd out the others.
        List<FittingSample> unmarked = [.. samples.Where(sample => sample.Marked is null)];
        var counts = unmarked.CountBy(scan => (scan.Text.Text, scan.Joined is null)).ToDictionary();
        scanPool = new(unmarked, scan => (scan.Joined is null ? 1 : JoinedWeight)
            / (Math.Sqrt(counts[(scan.Text.Text, scan.Joined is null)]) * scan.Text.Letters.Count));
    }

    public Specimen DrawSpecimen(Random random) =>
        (random.Happens(SingleShare) ? singles.Draw(random) : null)
        ?? (random.Happens(ChainShare) ? chain.Draw(random) : null)
        ?? (random.Happens(ScanShare) ? selfLabelled : marked).Draw(random);

    /// <summary>Null where there are no unmarked scans.</summary>
    public FittingSample? DrawScan(Random random) => scans.Count == 0 ? null : scanPool.Draw(random);

    /// <summary>
    /// Takes up the words of the scans that align best. Each text keeps the same share, so hard ones are not lost.
    /// </summary>
    public void SelfLabel(LetterModel model, double trusted)
    {
        List<Specimen> words =
        [
            .. from word in scans.SelectMany(scan => AlignedWord.In(scan, model))
               where !word.Glyphs.Exists(glyph => glyph.IsDigit)
               group word by word.Specimen.Text into text
               from kept in text.OrderByDescending(word => word.Score).Take((int)Math.Ceiling(trusted * text.Count()))
               select kept.Specimen,
        ];
        selfLabelled = words.Count == 0 ? marked : new SpecimenPool(words);
    }
}
