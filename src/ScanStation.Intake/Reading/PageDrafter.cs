using ScanStation.Forms;
using ScanStation.Forms.Answers;
using ScanStation.Forms.Cutting;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Placing;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using ScanStation.Store;
using ScanStation.Store.Decisions;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;

namespace ScanStation.Intake.Reading;

/// <summary>A frame's small picture, and which page it shows or why that is not known.</summary>
internal sealed record FoundFrame(Overview Overview, PageSearch Search);

/// <summary>A page that has been read and whose files are in place, but which is not recorded yet.</summary>
internal sealed record PageDraft(Page Page, IReadOnlyList<Sample> Samples);

/// <summary>Makes the records of one frame, and writes their pictures. It does not touch the database.</summary>
internal sealed class PageDrafter(Station station, ScanFile file, int frame, PageDecisions decisions)
{
    private string PageId => Page.IdOf(file.Id, frame);

    private string Thumbnail => $"{Page.FolderOf(PageId)}/thumbnail.png";

    /// <summary>Drafts a page for review if the reading fails through its file, or through a fault of ours.</summary>
    public PageDraft UnlessUnreadable(Func<PageDraft> read)
    {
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

    /// <summary>Writes the pictures that need the whole scan.</summary>
    /// <param name="cut">Null where the frame shows no known page.</param>
    public void WritePictures(Scan scan, Overview overview, PageReading? cut)
    {
        Directory.CreateDirectory(station.PathOf(Page.FolderOf(PageId)));
        var factor = Math.Min(2, Math.Min(overview.Image.Width, overview.Image.Height));
        DerivedFile.Write(station, Thumbnail, Png.Encode(Reduction.Of(overview.Image, factor)));

        // A screen shows a dozen, and could not decode a whole scan for each in time.
        foreach (var answer in cut?.Answers.Where(answer => answer.Doubt is not null) ?? [])
        {
            DerivedFile.Write(station, Answer.PictureOf(PageId, answer.Field), ScanPicture.Of(scan, answer.Quad));
        }
    }

    /// <summary>Comes after <see cref="WritePictures"/>.</summary>
    public PageDraft Label(PageSearch search, PageReading? cut)
    {
        var page = NewPage();
        page.Thumbnail = Thumbnail;
        if (cut is not null)
        {
            return Describe(page, cut);
        }

        (page.Status, page.Reason) = search.IsBlank
            ? (PageStatus.Blank, null)
            : (PageStatus.Review, search.Problem);
        return new PageDraft(page, []);
    }

    /// <summary>The rest are troubles of the machine, such as a full disk, which pass and are not the page's.</summary>
    private static bool IsFaultOfOurs(Exception error) =>
        error is EndOfStreamException || Failures.Explain(error) is null;

    private Page NewPage() => new() { Id = PageId, ScanId = file.Id, Frame = frame };

    private PageDraft Unreadable(Message cause)
    {
        var page = NewPage();
        (page.Status, page.Reason) = (PageStatus.Review, new PageReason(ReasonKind.Unreadable, cause));
        return new PageDraft(page, []);
    }

    private PageDraft Describe(Page page, PageReading reading)
    {
        var (known, placement, variants, serial) = reading.Match;
        (page.DesignId, page.Variant, page.Number) = (known.DesignId, known.Page.Variant, known.Page.Page);
        page.PossibleVariants = variants.Aggregate(0L, (bits, variant) => bits | 1L << variant);
        (page.Serial, page.ReaderVersion) = (serial, PageReading.Version);
        page.TurnDegrees = Math.Round(placement.TurnDegrees, 2);
        page.Notes = reading.Notes;
        page.Fingerprint = InkFingerprint.Of(known.Page, reading.Cells);
        page.IsDamaged = reading.Damage is not null;
        page.Status = page.IsDamaged ? PageStatus.Review : PageStatus.Waiting;
        page.Reason = reading.Damage ?? new PageReason(ReasonKind.Waiting, Say.WaitsForBatchEnd);
        page.Answers.AddRange(reading.Answers.Select(answer => ToAnswer(page, answer)));
        var labeller = new SampleLabeller(decisions);
        List<Sample> samples = [.. reading.Cells.Select((cell, i) => ToSample(page, cell, i + 1, labeller))];

        // The crops are written, and the next page can have their memory.
        reading.Dispose();
        labeller.Finish();
        return new PageDraft(page, samples);
    }

    private Answer ToAnswer(Page page, ReadAnswer read)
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

    private Sample ToSample(Page page, CutCell cut, int position, SampleLabeller labeller)
    {
        var stem = $"{Page.FolderOf(page.Id)}/{cut.Cell.Id}";
        var (image, ink) = ($"{stem}.png", $"{stem}.ink.png");
        var imageChecksum = Png.Encode(cut.Image, png => DerivedFile.Write(station, image, png));
        using var drawn = cut.Ink.Draw();
        var handwriting = drawn.Image;
        if (decisions.All<InkDecision>(DecisionKind.Ink, cut.Cell.Id) is { Count: > 0 } repairs)
        {
            InkRepairs.Apply(handwriting, ImageFile.ReadGrey(station.PathOf(image)), repairs.OfType<InkDecision>());
        }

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
            ImageChecksum = imageChecksum,
            Ink = ink,
            InkChecksum = Png.Encode(handwriting, png => DerivedFile.Write(station, ink, png)),
        };
        labeller.Add(sample, handwriting);
        return sample;
    }
}
