using ScanStation.Dataset.Records;
using ScanStation.Dataset.Review;
using ScanStation.Dataset.Storage;
using ScanStation.Forms;
using ScanStation.Forms.Cutting;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Placing;
using ScanStation.Imaging;

namespace ScanStation.Dataset.Intake;

/// <summary>A page that has been read and whose files are in place, but which is not recorded yet.</summary>
internal sealed record PageDraft(Page Page, IReadOnlyList<Sample> Samples);

/// <summary>Reads one frame of a kept file into a page, its answers and its samples. It touches no records.</summary>
internal sealed class FrameReader(Station station)
{
    private const string WaitingReason = "waiting: it has no code, so its writer is settled when its batch ends";

    /// <summary>
    /// With a smaller share of its rules in place, a page was named or its corners were placed wrongly.
    /// </summary>
    private const double FewestRules = 0.25;

    private readonly PageFinder finder = station.Designs.Finder();

    /// <summary>Tells which page the frame shows, unless an assignment says so.</summary>
    public PageDraft Read(ScanFile file, int frame, PageDecisions decisions, PageAssignment? assignment = null)
    {
        var page = new Page { Id = Page.IdOf(file.Id, frame), ScanId = file.Id, Frame = frame };
        try
        {
            using var scan = Open(file).ReadFrame(frame - 1);
            var overview = Overview.Of(scan.Image);
            var search = assignment is null ? finder.Find(scan, overview) : Place(scan, overview, assignment);
            WriteThumbnail(page, overview);
            if (search.Match is { } match)
            {
                using var reading = PageReading.Of(scan, match);
                return Describe(page, reading, decisions);
            }

            (page.Status, page.Reason) = overview.IsBlank()
                ? (PageStatus.Blank, null)
                : (PageStatus.Review, search.Problem);
        }
        catch (UnreadableImageException error)
        {
            (page.Status, page.Reason) = (PageStatus.Review, $"unreadable: {error.Message}. {error.Cure}");
        }
        catch (Exception error) when (IsFaultOfOurs(error))
        {
            // One strange sheet must not stop the batch, nor come back to stop every later one.
            page = new Page { Id = page.Id, ScanId = file.Id, Frame = frame, Status = PageStatus.Review };
            page.Reason =
                $"unreadable: reading it failed ({error.GetType().Name}: {error.Message}). Please report this";
        }

        return new PageDraft(page, []);
    }

    private ImageFile Open(ScanFile file) => File.Exists(station.PathOf(file.Original))
        ? ImageFile.Open(station.PathOf(file.Original))
        : throw new UnreadableImageException("its kept copy was removed before it was read");

    private static bool IsFaultOfOurs(Exception error) =>
        error is ArgumentException or ArithmeticException or IndexOutOfRangeException or InvalidOperationException
            or KeyNotFoundException or NullReferenceException;

    private PageSearch Place(Scan scan, Overview overview, PageAssignment assignment)
    {
        var known = station.Designs.FindPage(assignment.DesignId, assignment.Variant, assignment.Page)
            ?? throw new StationException(
                $"That design has no page {assignment.Page} in variant {assignment.Variant}.");
        var placement = assignment.Squares is { } squares
            ? PageFinder.Place(scan, overview, known, squares)
            : PageFinder.Place(scan, overview, known);
        return placement is not { RulesFound: >= FewestRules }
            ? PageSearch.Failed(
                $"no squares: neither they nor the boxes of {known} were found. Check the page, and place its corners")
            : new PageSearch(new PageMatch(known, placement, [assignment.Variant], Serial: null));
    }

    private void WriteThumbnail(Page page, Overview overview)
    {
        Directory.CreateDirectory(station.PathOf(Page.FolderOf(page.Id)));
        page.Thumbnail = $"{Page.FolderOf(page.Id)}/thumbnail.png";
        var factor = Math.Min(2, Math.Min(overview.Image.Width, overview.Image.Height));
        DerivedFile.Write(station, page.Thumbnail, Png.Encode(Reduction.Of(overview.Image, factor)));
    }

    private PageDraft Describe(Page page, PageReading reading, PageDecisions decisions)
    {
        var (known, placement, variants, serial) = reading.Match;
        (page.DesignId, page.Variant, page.Number) = (known.DesignId, known.Page.Variant, known.Page.Page);
        page.PossibleVariants = variants.Aggregate(0L, (bits, variant) => bits | 1L << variant);
        page.Serial = serial;
        page.TurnDegrees = Math.Round(placement.TurnDegrees, 2);
        page.Notes = reading.Notes.Count > 0 ? string.Join("; ", reading.Notes) : null;
        page.Fingerprint = InkFingerprint.Of(known.Page, reading.Cells);
        page.IsDamaged = reading.Damage is not null;
        (page.Status, page.Reason) =
            (page.IsDamaged ? PageStatus.Review : PageStatus.Waiting, reading.Damage ?? WaitingReason);
        page.Answers.AddRange(reading.Answers.Select(answer => ToAnswer(page, answer, decisions)));
        return new PageDraft(page, [.. reading.Cells.Select((cell, i) => ToSample(page, cell, i + 1, decisions))]);
    }

    private static Answer ToAnswer(Page page, ReadAnswer read, PageDecisions decisions)
    {
        var answer = new Answer
        {
            PageId = page.Id,
            Field = read.Field,
            ReadValue = read.Value,
            Doubt = read.Doubt,
            Quad = StoredQuad.Write(read.Quad),
        };
        decisions.ApplyTo(answer);
        return answer;
    }

    private Sample ToSample(Page page, CutCell cut, int position, PageDecisions decisions)
    {
        var stem = $"{Page.FolderOf(page.Id)}/{cut.Cell.Id}";
        var (image, ink) = ($"{stem}.png", $"{stem}.ink.png");
        var sample = new Sample
        {
            Id = Sample.IdOf(page.Id, cut.Cell.Id),
            PageId = page.Id,
            Cell = cut.Cell.Id,
            Position = position,
            Part = cut.Cell.Part,
            Prompt = cut.Cell.Text,
            Flaw = cut.Flaw,
            Quad = StoredQuad.Write(cut.Quad),
            Image = image,
            ImageChecksum = DerivedFile.Write(station, image, Png.Encode(cut.Image)),
            Ink = ink,
            InkChecksum = DerivedFile.Write(station, ink, Png.Encode(cut.Ink)),
        };
        SampleLabeller.Label(sample, cut.Ink, decisions);
        return sample;
    }
}
