using ScanStation.Store.Gating;

namespace ScanStation.Review.Showing;

/// <summary>All that a station holds of one writer.</summary>
internal sealed record WriterView(
    Writer Writer, string Design, IReadOnlyList<PageCard> Pages, IReadOnlyList<Answer> Answers,
    IReadOnlyList<SampleCard> Samples,
    WriterVerdict Verdict)
{
    /// <summary>
    /// Whether all that is left of a shared serial is for a person to say that these pages belong together.
    /// </summary>
    public bool CanBeVouchedFor => Verdict.HeldBecause.Contains(HoldKind.SharedSerial)
        && !Pages.Any(page => page.Status == PageStatus.Review);

    public IEnumerable<int> MissingPages => Enumerable.Range(1, Writer.PageCount)
        .Except(Pages.Where(page => page.Status == PageStatus.Accepted).Select(page => page.Number ?? 0));

    public static WriterView? Find(Station station, string id)
    {
        using var db = station.OpenDb();
        if (db.Writers.Find(id) is not { } writer)
        {
            return null;
        }

        var design = station.Designs.Get(writer.DesignId);
        var pages = db.Pages.AsNoTracking().Where(page => page.WriterId == id).OrderBy(page => page.Number);
        var accepted = pages.Where(page => page.Status == PageStatus.Accepted).Select(page => page.Id).ToList();
        var fields = design.Pages.SelectMany(page => page.Choices).Select(choice => choice.Field).ToList();
        var answers = db.Answers.AsNoTracking().Where(answer => accepted.Contains(answer.PageId)).AsEnumerable()
            .OrderBy(answer => fields.IndexOf(answer.Field));
        var samples = db.Samples.Where(sample => accepted.Contains(sample.PageId))
            .OrderBy(sample => sample.Page.Number).ThenBy(sample => sample.Position)
            .Select(sample =>
                new SampleCard(sample.Id, id, sample.Text, sample.Part, sample.Status, sample.Confidence));
        var verdict = Gate.Read(db.Connection).On(id);
        return new WriterView(writer, design.Name, [.. PageCard.Of(pages)], [.. answers], [.. samples], verdict);
    }
}
