using ScanStation.Handwriting;
using ScanStation.Review.Items;
using ScanStation.Script;

namespace ScanStation.Review.Showing;

/// <summary>One item of a screen, with what a person needs to judge it.</summary>
internal sealed record Tile(ReviewItem Item, string Seen)
{
    /// <summary>A sample that only just raised a doubt is more often right than wrong.</summary>
    private const double LeastKeptSample = 0.15;

    private const double LeastKeptLetter = 0.5;

    /// <summary>The station's own answer.</summary>
    public bool IsYes { get; init; }

    /// <summary>For an answer, the box that is set. For a line to type, the text that is filled in.</summary>
    public string? Value { get; init; }

    public string? Text { get; init; }

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    public Sample? Sample { get; init; }

    public AnswerView? Answer { get; init; }

    public LineView? Line { get; init; }

    /// <summary>The letter or the pair that is asked about.</summary>
    public IReadOnlyList<Segment> Letters { get; init; } = [];

    /// <summary>The letters beside them.</summary>
    public IReadOnlyList<Segment> Around { get; init; } = [];

    public PixelBox Box => Region.Union(Letters.Select(letter => letter.Ink)).Box;

    /// <summary>Without those that have gone since they were dealt.</summary>
    public static List<Tile> Of(Station station, Screen screen)
    {
        using var db = station.OpenDb();
        db.Database.OpenConnection();
        var ids = screen.Items.Select(dealt => dealt.Item.Id).ToList();
        var samples = db.Samples.AsNoTracking().Where(sample => EF.Parameter(ids).Contains(sample.Id))
            .ToDictionary(sample => sample.Id);
        return
        [
            .. from dealt in screen.Items
               let bare = new Tile(dealt.Item, dealt.Seen) { Sample = samples.GetValueOrDefault(dealt.Item.Id) }
               let tile = bare.Filled(station, db)
               where tile is not null
               select dealt.Undone is { Choice: var mark }
                   ? tile with { IsYes = mark is not null, Value = mark }
                   : tile,
        ];
    }

    private Tile? Filled(Station station, StationDb db) => (Item.Queue, Sample) switch
    {
        (ReviewQueue.Answers, _) =>
            AnswerView.Find(station, Item.Id, Item.Subject) is { } answer
                ? this with { Answer = answer, Value = answer.Answer.Value }
                : null,
        (_, null) => null,
        (ReviewQueue.Samples, var sample) => this with
        {
            IsYes = sample.Flaw is null && sample.Confidence >= LeastKeptSample,
            Text = sample.Text,
            Doubts = sample.Doubts,
        },
        (ReviewQueue.Lines, var sample) => WithLine(station, db, sample),
        (ReviewQueue.Transcripts, var sample) => WithLine(station, db, sample) is { Line.Line: var line } tile
            ? tile with { Value = new LineSuggestions(station).Of(sample, line) }
            : null,
        _ => WithLetters(db),
    };

    private Tile? WithLine(Station station, StationDb db, Sample sample)
    {
        var rows = db.Segments.AsNoTracking()
            .Where(
                row => row.SampleId == sample.Id && (row.Level == SegmentLevel.Line || row.Level == SegmentLevel.Word))
            .OrderBy(row => row.Number)
            .ToLookup(row => row.Level);
        if (rows[SegmentLevel.Line].FirstOrDefault(row => row.Number == Item.Number) is not { } line)
        {
            return null;
        }

        var words = rows[SegmentLevel.Word].Select(row => row.ToSegment()).ToList();
        var view = LineView.Of(sample, line, words, SampleView.BoxOf(station.PathOf(sample.Ink)));
        return this with { Line = view, Doubts = line.Doubts };
    }

    private Tile? WithLetters(StationDb db)
    {
        var (id, first) = (Item.Id, Item.Number);
        var near = db.Segments.AsNoTracking()
            .Where(row => row.SampleId == id && row.Level == SegmentLevel.Letter)
            .Where(row => row.FirstLetter >= first - 2 && row.FirstLetter <= first + 3)
            .OrderBy(row => row.FirstLetter)
            .ToList()
            .ConvertAll(row => row.ToSegment());
        var last = Item.Queue == ReviewQueue.Ligatures ? first + 1 : first;
        var own = near.FindAll(letter => letter.FirstLetter >= first && letter.FirstLetter <= last);
        if (own is not [{ Text: [var character], Shape: { } shape } letter, ..])
        {
            return null;
        }

        var call = last == first ? null : db.Ligatures.AsNoTracking()
            .FirstOrDefault(row => row.SampleId == id && row.FirstLetter == first);
        return this with
        {
            Letters = own,
            Around = [.. near.Except(own)],
            IsYes = call?.IsLigature ?? (letter.Doubts.Count == 0 && letter.Confidence >= LeastKeptLetter),
            Text = call?.Pair ?? $"{new CharacterShape(character, shape)}",
            Doubts = call is null ? letter.Doubts : [],
        };
    }
}
