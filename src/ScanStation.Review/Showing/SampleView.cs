using System.Buffers.Binary;
using ScanStation.Handwriting;
using ScanStation.Store.Gating;

namespace ScanStation.Review.Showing;

/// <summary>The boundary between two letters that follow each other in one word.</summary>
internal sealed record LetterCut(Segment First, Segment Second, Segment Word)
{
    public PixelBox Box => First.Ink.Box.Union(Second.Ink.Box);

    public int Column => Math.Clamp((First.Ink.Box.X + Second.Ink.Box.Right) / 2, Box.X, Box.Right);
}

/// <summary>A sample with its letters and ligatives.</summary>
/// <param name="Box">The whole of its crop.</param>
internal sealed record SampleView(
    Sample Sample, PixelBox Box, IReadOnlyList<Segment> Letters, IReadOnlyList<Segment> Words)
{
    public GalleryPrompt Prompt => new(Sample.Part, Sample.Prompt, Sample.Page.DesignId ?? "", Sample.Cell);

    public IEnumerable<LetterCut> Cuts =>
        from pair in Letters.Zip(Letters.Skip(1))
        let word = WordOf(pair.First.FirstLetter)
        where pair.Second.FirstLetter == pair.First.FirstLetter + 1
        where word is not null && word == WordOf(pair.Second.FirstLetter)
        select new LetterCut(pair.First, pair.Second, word);

    public bool IsOpen => SampleVerdict.On(Sample).IsOpen;

    public IEnumerable<LineView> Lines
    {
        get
        {
            var words = PartsAt(SegmentLevel.Word).ConvertAll(word => word.ToSegment());
            return PartsAt(SegmentLevel.Line).Select(line => LineView.Of(Sample, line, words, Box));
        }
    }

    public List<SampleSegment> PartsAt(SegmentLevel level) => Sample.Segments.FindAll(part => part.Level == level);

    public static SampleView? Find(Station station, string id)
    {
        using var db = station.OpenDb();
        var found = db.Samples.AsNoTracking().AsSplitQuery()
            .Include(sample => sample.Page)
            .Include(sample => sample.Ligatures)
            .Include(sample => sample.Segments.OrderBy(segment => segment.Number))
            .SingleOrDefault(sample => sample.Id == id);
        if (found is null)
        {
            return null;
        }

        List<Segment> At(SegmentLevel level) => found.Segments
            .FindAll(segment => segment.Level == level && segment.FirstLetter > 0)
            .ConvertAll(segment => segment.ToSegment());

        var box = BoxOf(station.PathOf(found.Image));
        return new SampleView(found, box, At(SegmentLevel.Letter), At(SegmentLevel.Word));
    }

    public Segment? WordOf(int letter) => Words.LastOrDefault(word => word.FirstLetter <= letter);

    /// <summary>A PNG file states its width and height at a fixed place.</summary>
    public static PixelBox BoxOf(string png)
    {
        const int widthAt = 16, heightAt = 20;
        Span<byte> header = stackalloc byte[24];
        using var file = File.Exists(png) ? File.OpenRead(png) : Stream.Null;
        if (file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) < header.Length)
        {
            throw new StationException(Say.PictureCutShort(png));
        }

        var width = BinaryPrimitives.ReadInt32BigEndian(header[widthAt..]);
        return new PixelBox(0, 0, width, BinaryPrimitives.ReadInt32BigEndian(header[heightAt..]));
    }
}
