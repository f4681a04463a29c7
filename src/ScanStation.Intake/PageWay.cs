using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Placing;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Intake.Reading;
using ScanStation.Intake.Recording;
using ScanStation.Store.Decisions;
using ScanStation.Store.Designs;

namespace ScanStation.Intake;

/// <summary>The stages that take a page from its kept file to its record. Safe on any thread.</summary>
internal sealed class PageWay(Station station)
{
    /// <summary>
    /// With a smaller share of its rules in place, a page was named or its corners were placed wrongly.
    /// </summary>
    private const double FewestRules = 0.25;

    private readonly PageFinder finder = station.Designs.Finder();

    /// <param name="turn">Ends when the page before is recorded. Only the recording keeps feed order.</param>
    /// <param name="db">It is used only in that turn.</param>
    /// <param name="content">The file's bytes, if they are at hand. It disposes of them.</param>
    public async Task<Page> TakeAsync(ScanFile file, int frame, Task turn, SqliteConnection db, FileInMemory? content)
    {
        PageDraft draft;
        using (content)
        {
            draft = Read(file, frame, PageDecisions.None, content: content);
        }

        // Recording mostly waits for the disk, so it is left to another thread and this one reads on.
        await turn.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        return PageRecorder.Record(station, db, file, draft);
    }

    /// <summary>Reads a page, and records nothing. An assignment says which page it is.</summary>
    public PageDraft Read(
        ScanFile file, int frame, PageDecisions decisions, PageAssignment? assignment = null,
        FileInMemory? content = null)
    {
        var pictures = new PagePictures(station, Page.IdOf(file.Id, frame));
        return UnlessUnreadable(file, frame, () => Attempts.Guard(station, file.Original, frame, () =>
        {
            using var scan = Decode(file.Original, frame, content);
            var (overview, search) = assignment is null ? Find(scan) : Place(scan, assignment);
            search = WithDealtTexts(search, assignment?.WriterId);
            using var cut = Cut(scan, search);
            pictures.WriteFromScan(scan, overview, cut);

            // Labelling takes longer than all the rest, and the next page can have the memory meanwhile.
            scan.Dispose();
            content?.Dispose();
            return new PageDrafter(station, file, frame, pictures, decisions).Draft(search, cut);
        }));
    }

    /// <summary>
    /// Does what might crash on a page, and writes nothing. <see cref="Attempts"/> has it done apart.
    /// </summary>
    public void Try(string original, int frame)
    {
        if (frame == Attempts.WholeFile)
        {
            _ = ImageFile.Open(station.PathOf(original)).FrameCount;
            return;
        }

        using var scan = Decode(original, frame, content: null);
        using var cut = Cut(scan, Find(scan).Search);
        foreach (var cell in cut?.Cells ?? [])
        {
            using var ink = cell.Ink.Draw();
            Segmenter.Segment(ink.Image, cell.Cell.Text, isParagraph: cell.Cell.Part == Part.Unligative);
        }
    }

    private Scan Decode(string original, int frame, FileInMemory? content) => File.Exists(station.PathOf(original))
        ? Originals.Open(station, original, content).ReadSheet(frame - 1)
        : throw new UnreadableImageException(ImageFault.OriginalRemoved);

    private FoundFrame Find(Scan scan)
    {
        var overview = Overview.Of(scan.Image);
        return new FoundFrame(overview, finder.Find(scan, overview));
    }

    private FoundFrame Place(Scan scan, PageAssignment assignment)
    {
        var known = station.Designs.FindPage(assignment.DesignId, assignment.Variant, assignment.Page)
            ?? throw new StationException(Say.NoSuchDesignPage(assignment.Page, assignment.Variant));
        var overview = Overview.Of(scan.Image);
        var placement = assignment.Squares is { } squares
            ? PageFinder.Place(scan, overview, known, squares)
            : PageFinder.Place(scan, overview, known);
        var cause = placement is null && assignment.Squares is not null
            ? Say.CornersOutOfOrder
            : Say.NamedPageNotFound(known.Name);
        var search = placement is not { ShareFound: >= FewestRules }
            ? PageSearch.Failed(ReasonKind.NoSquares, cause)
            : new PageSearch(new PageMatch(known, placement, [assignment.Variant], Serial: null));
        return new FoundFrame(overview, search);
    }

    /// <summary>A page with texts from a corpus cannot be labelled without its form's serial.</summary>
    private PageSearch WithDealtTexts(PageSearch search, string? writerId)
    {
        if (search.Match is not { } match || match.Known.Page.Cells.All(cell => cell.DealtPrompt is null))
        {
            return search;
        }

        var serial = writerId ?? match.Serial;
        if (new DealtTexts(station).Of(match.Known.DesignId, serial) is { } texts)
        {
            return new PageSearch(match with { Texts = texts });
        }

        // A withdrawn form's texts are erased. Its page must still be known, so that it is erased too.
        using var connection = PlainSql.Connect(station);
        return serial is not null && Withdrawal.Covers(connection, serial)
            ? search
            : PageSearch.Failed(ReasonKind.DoubtfulPage, Say.TextsNeedSerial(match.Known.Design.Name));
    }

    private static PageReading? Cut(Scan scan, PageSearch search) =>
        search.Match is { } match ? PageReading.Of(scan, match) : null;

    /// <summary>Drafts a page for review if the reading fails through its file, or through a fault of ours.</summary>
    private static PageDraft UnlessUnreadable(ScanFile file, int frame, Func<PageDraft> read)
    {
        PageDraft Unreadable(Message cause) =>
            new(Page.Unread(file.Id, frame, PageStatus.Review, new PageReason(ReasonKind.Unreadable, cause)), []);

        try
        {
            return read();
        }
        catch (UnreadableImageException error)
        {
            return Unreadable(Say.CauseAndCure(error.Cause(), error.Cure()));
        }
        catch (Exception error) when (IsFaultOfOurs(error))
        {
            // One strange sheet must not stop the batch, nor come back to stop every later one.
            return Unreadable(Say.ReadingFailed(error.GetType().Name, error.Message));
        }
    }

    /// <summary>The rest are troubles of the machine, such as a full disk, which pass and are not the page's.</summary>
    private static bool IsFaultOfOurs(Exception error) =>
        error is EndOfStreamException || Failures.Explain(error) is null;

    /// <summary>A frame's small picture, and which page it shows or why that is not known.</summary>
    private sealed record FoundFrame(Overview Overview, PageSearch Search);
}
