using ScanStation.Forms;
using ScanStation.Forms.Answers;
using ScanStation.Forms.Cutting;
using ScanStation.Forms.Finding;
using ScanStation.Handwriting;
using ScanStation.Store.Decisions;

namespace ScanStation.Intake.Reading;

/// <summary>A page that has been read and whose files are in place, but which is not recorded yet.</summary>
internal sealed record PageDraft(Page Page, IReadOnlyList<Sample> Samples);

/// <summary>Makes the records of one frame. It does not touch the database.</summary>
internal sealed class PageDrafter(
    Station station, ScanFile file, int frame, PagePictures pictures, PageDecisions decisions)
{
    /// <param name="cut">Null where the frame shows no known page.</param>
    public PageDraft Draft(PageSearch search, PageReading? cut)
    {
        var page = search.IsBlank
            ? Page.Unread(file.Id, frame, PageStatus.Blank, reason: null)
            : Page.Unread(file.Id, frame, PageStatus.Review, search.Problem);
        page.Thumbnail = pictures.Thumbnail;
        return cut is null ? new PageDraft(page, []) : Describe(page, cut);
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
        page.Answers.AddRange(reading.Answers.Select(answer => ToAnswer(page, answer)));
        var labeller = new SampleLabeller(station, decisions);
        List<Sample> samples = [.. reading.Cells.Select((cell, i) => ToSample(page, cell, i + 1, labeller))];

        // The crops are written, and the next page can have their memory.
        reading.Dispose();
        labeller.Finish();
        page.Hand = Hand.WithPen(Hand.Of(labeller.Bodies), reading.PenHue.Taken);

        var damage = reading.Damage ?? WholePageCheck.Of(samples);
        page.IsDamaged = damage is not null;
        page.Status = page.IsDamaged ? PageStatus.Review : PageStatus.Waiting;
        page.Reason = damage ?? new PageReason(ReasonKind.Waiting, Say.WaitsForBatchEnd);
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
        var crop = pictures.WriteCrop(cut);
        using var handwriting = cut.Ink.Draw();
        var ink = pictures.WriteInk(cut, handwriting.Image, crop, decisions);
        var sample = new Sample
        {
            Id = Sample.IdOf(page.Id, cut.Cell.Id),
            PageId = page.Id,
            Cell = cut.Cell.Id,
            Position = position,
            Part = cut.Cell.Part,
            Prompt = cut.Cell.Text,
            Flaw = decisions.About(cut.Cell.Id).Any(made => made.Kind == DecisionKind.Ink)
                ? cut.FlawAfterRepair(Region.DarkerThan(handwriting.Image, GreyImage.White))
                : cut.Flaw,
            Quad = StoredQuad.Write(cut.Quad),
            Image = crop.Path,
            ImageChecksum = crop.Checksum,
            Ink = ink.Path,
            InkChecksum = ink.Checksum,
        };
        labeller.Add(sample, handwriting.Image);
        return sample;
    }
}
