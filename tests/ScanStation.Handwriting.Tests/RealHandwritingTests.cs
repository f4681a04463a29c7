using ScanStation.Imaging;

namespace ScanStation.Handwriting.Tests;

/// <summary>
/// Guards against decline on real writing. The shipped model was fitted on it, so these are no measurements.
/// </summary>
public sealed class RealHandwritingTests
{
    [SkippableTheory]
    [InlineData("Aligned", 0.93)]
    [InlineData("Skeleton", 0.90)]
    [InlineData("Projection", 0.90)]
    public void Letters_overlap_the_expert_s(string name, double leastShare)
    {
        Needs.SlowTests();
        var method = Enum.Parse<SegmentationMethod>(name);
        var level = method == SegmentationMethod.Aligned ? SegmentLevel.Letter : SegmentLevel.Piece;
        var (rights, segments) = (new List<bool>(), 0);
        foreach (var row in Rows("cuts", every: 9))
        {
            var found = Segmenter.Segment(row.Image, row.Text, isParagraph: false, method).At(level);
            rights.AddRange(JudgeLetters(row.MarkedLetters(), found));
            segments += found.Count;
        }

        Assert.InRange(rights.Count(right => right), leastShare * rights.Count, rights.Count);
        Assert.InRange(segments, 0.99 * rights.Count, 1.5 * rights.Count);
    }

    [SkippableTheory]
    [InlineData("words", 11)]
    [InlineData("letters", 2)]
    public void Own_text_is_believed_and_another_is_not(string folder, int every)
    {
        Needs.SlowTests();
        var rows = Rows(folder, every);
        var texts = rows.Select(row => row.Text).Distinct().ToList();

        var ownInDoubt = rows.Count(row => IsInDoubt(row, row.Text));
        var otherInDoubt = rows.Where((row, i) =>
            IsInDoubt(row, texts.Except([row.Text]).ElementAt(i % (texts.Count - 1))));

        Assert.InRange(ownInDoubt, 0, 0.05 * rows.Count);
        Assert.InRange(otherInDoubt.Count(), 0.9 * rows.Count, rows.Count);

        static bool IsInDoubt(Row row, string text) =>
            Segmenter.Segment(row.Image, text, isParagraph: false).Doubt is not null;
    }

    [SkippableFact]
    public void A_wrong_dot_in_a_word_is_caught()
    {
        const string Written = "بتنيجخذزشضظغف", Asked = "نثبتحجدرسصطعق";
        var doubts =
            from row in Rows("varied", every: 2)
            let place = Array.FindIndex([.. row.Text[..^1]], Written.Contains)
            where place >= 0
            let text = row.Text.Remove(place, 1).Insert(place, $"{Asked[Written.IndexOf(row.Text[place])]}")
            select Segmenter.Segment(row.Image, text, isParagraph: false).Doubt is null ? 0.0 : 1;

        Assert.InRange(doubts.Average(), 0.8, 1);
    }

    [SkippableFact]
    public void A_letter_in_a_joined_shape_is_mostly_believed()
    {
        var rows = Rows("joined", every: 40);

        var doubted = rows.Count(row => Segmenter.Segment(row.Image, row.Text, isParagraph: false).Doubt is not null);

        Assert.InRange(doubted, 0, 0.2 * rows.Count);
    }

    [SkippableFact]
    public void A_small_tah_is_seen_and_so_is_its_lack()
    {
        var rows = Rows("pairs", every: 1);
        double Doubted(string written, string asked) => rows.Where(row => row.Text == written)
            .Average(row => Segmenter.Segment(row.Image, asked, isParagraph: false).Doubt is null ? 0 : 1);

        Assert.InRange(Doubted("ڑ", asked: "ڑ"), 0, 0.2);
        Assert.InRange(Doubted("ر", asked: "ڑ"), 0.8, 1);
    }

    [SkippableFact]
    public void Words_of_composed_paragraphs_get_their_own_text()
    {
        Needs.SlowTests();
        var random = new Random(1);
        var rights = new List<bool>();
        foreach (var writer in Rows("words", every: 1).GroupBy(row => row.Writer).Where((_, i) => i % 4 == 0))
        {
            var words = writer.OrderBy(_ => random.Next()).Take(42).Select(row => (row.Image, row.Text));
            var paragraph = new ComposedParagraph([.. words], pitch: 1.2, random);
            rights.AddRange(paragraph.Judge(Segmenter.Segment(paragraph.Image, paragraph.Text, isParagraph: true)));
        }

        Assert.InRange(rights.Count(right => right), 0.95 * rights.Count, rights.Count);
    }

    /// <summary>
    /// Each segment goes to the letter that it overlaps most. A letter needs an IoU of 0.7, in three at most.
    /// </summary>
    private static IEnumerable<bool> JudgeLetters(List<Region> marked, List<Segment> found)
    {
        var all = Region.Union(marked);
        var owned = found.ToLookup(segment => marked.MaxBy(segment.Ink.SharedArea), segment => segment.Ink);
        foreach (var letter in marked)
        {
            var ink = Region.Union(owned[letter]);
            var shared = letter.SharedArea(ink);
            yield return owned[letter].Count() <= 3 && shared >= 0.7 * (letter.Area + all.SharedArea(ink) - shared);
        }
    }

    [SkippableTheory]
    [InlineData("user010_1", "كبير. خلال")]
    [InlineData("user038_1", "الماضي، أطلقت")]
    [InlineData("user036_3", "موجوداً.")]
    [InlineData("user014_3", "موجوداً كن")]
    public void A_line_has_the_punctuation_and_tanwin_of_its_ink(string image, string written)
    {
        var row = Rows("paragraphs", every: 1).Single(row => row.File.Contains(image));

        var found = Segmenter.SegmentLoose(row.Image, row.Text, SegmentationMethod.Aligned, model: null);

        Assert.Contains(written, string.Join(' ', found.TextsAt(SegmentLevel.Line)));
    }

    private static List<Row> Rows(string folder, int every)
    {
        var root = Needs.Shared($"data/{folder}");
        var lines = File.ReadLines(Path.Combine(root, "labels.tsv")).Skip(1).Where((_, i) => i % every == 0);
        return [.. lines.Select(line => line.Split('\t')).Select(cells => new Row(root, cells[0], cells[1], cells[2]))];
    }

    private sealed record Row(string Folder, string File, string Text, string Writer)
    {
        public GreyImage Image => ImageFile.ReadGrey(Path.Combine(Folder, File));

        public List<Region> MarkedLetters()
        {
            var mask = ImageFile.ReadGrey(Path.Combine(Folder, "masks", Path.GetFileName(File)));
            var letters = Region.DarkerThan(mask, 256).Split(mask.Pixels.Max(), (x, y) => mask[x, y] - 1);
            return [.. letters.Where(letter => letter.Area > 0)];
        }
    }
}
