using ScanStation.Dataset.Statistics;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Handwriting;
using ScanStation.Store.Designs;
using ScanStation.Store.Gating;

namespace ScanStation.Dataset;

internal sealed record ListedPage(
    string Id, string Batch, string Source, int Frame, PageStatus Status, Message? Reason, ReasonKind? ReasonKind,
    Message? Notes, string? Writer, string? Design, int? Variant, int? Page, double? TurnDegrees, string Original,
    string? Thumbnail);

internal sealed record ListedSample(
    string Id, string Source, int Frame, string Writer, int Page, string Cell, Part Part, string? Text,
    SampleStatus Status, Message? Doubt, IReadOnlyList<Doubt> Doubts, double Confidence, bool Reviewed,
    string? Features, double[][] Quad, string Image, string Ink, string? Resembles);

internal sealed record ListedWriter(
    string Id, string Person, bool Complete, IReadOnlyList<int> MissingPages, string Design, int Variant,
    bool Synthetic, IReadOnlyDictionary<string, string?> Answers, IReadOnlyList<HoldKind> HeldBecause);

/// <param name="ReplacedBy">For an earlier version of a design, the id of its current one.</param>
internal sealed record ListedDesign(
    string Id, string Name, int Variants, int Pages, bool Imported, bool Retired, int Printed, int Writers,
    string? ConsentStatement, string? ReplacedBy);

/// <summary>What a station holds, as the commands list it. Paths are absolute.</summary>
internal static class Listing
{
    public static List<ListedDesign> Designs(Station station)
    {
        using var db = station.OpenDb();
        return db.Designs.AsNoTracking().OrderBy(stored => stored.CreatedAt).ToList().ConvertAll(stored =>
        {
            var design = station.Designs.Get(stored.Id);
            var printed = db.PrintedForms.Count(form => form.DesignId == stored.Id);
            var writers = db.Writers.Count(writer => writer.DesignId == stored.Id);
            var current = new DesignVersions(station).CurrentOf(stored.Id);
            return new ListedDesign(
                stored.Id, stored.Name, design.VariantCount, design.PagesOf(1).Count(),
                design.IsImported, stored.IsRetired, printed, writers, stored.ConsentStatement,
                current == stored.Id ? null : current);
        });
    }

    public static IEnumerable<ListedPage> Pages(Station station)
    {
        using var db = station.OpenDb();
        var pages = db.Pages.AsNoTracking().Include(page => page.Scan)
            .OrderBy(page => page.Scan.BatchId).ThenBy(page => page.Scan.Position).ThenBy(page => page.Frame);
        foreach (var page in pages)
        {
            var status = page.Status == PageStatus.Waiting ? PageStatus.Review : page.Status;
            var thumbnail = page.Thumbnail is null ? null : station.PathOf(page.Thumbnail);
            yield return new ListedPage(
                page.Id, page.Scan.BatchId, page.Scan.Source, page.Frame, status, page.Reason?.ToMessage(),
                page.Reason?.Kind,
                page.Notes.Count == 0 ? null : Message.Join(page.Notes, Say.WithSemicolon),
                page.WriterId, page.DesignId, page.Variant, page.Number, page.TurnDegrees,
                station.PathOf(page.Scan.Original), thumbnail);
        }
    }

    /// <summary>The samples of accepted pages.</summary>
    public static IEnumerable<ListedSample> Samples(Station station, string? writer = null)
    {
        using var db = station.OpenDb();
        var rows =
            from sample in db.Samples.AsNoTracking()
            let page = sample.Page
            where page.Status == PageStatus.Accepted && (writer == null || page.WriterId == writer)
            orderby page.WriterId, page.Number, sample.Position
            select new { Sample = sample, page.Scan.Source, page.Frame, page.WriterId, page.Number };
        foreach (var row in rows)
        {
            var sample = row.Sample;
            yield return new ListedSample(
                sample.Id, row.Source, row.Frame, row.WriterId!, row.Number ?? 0, sample.Cell, sample.Part, sample.Text,
                sample.Status, Doubt.Describe(sample.Doubts), sample.Doubts, sample.Confidence, sample.IsReviewed,
                sample.Features,
                StoredQuad.Numbers(sample.Quad), station.PathOf(sample.Image), station.PathOf(sample.Ink),
                sample.Text == sample.Prompt && sample.PeerLead is { } lead && new PeerComparison(lead, "").IsUnlike
                    ? sample.Resembles
                    : null);
        }
    }

    /// <summary>
    /// Writers with at least one accepted page. Every field of their form is given, null where unknown.
    /// </summary>
    public static List<ListedWriter> Writers(Station station)
    {
        var writers = WriterList.Read(station).Writers;
        var fields = writers.Select(writer => (writer.DesignId, writer.Variant)).Distinct()
            .ToDictionary(form => form, form => FieldsOf(station.Designs.Get(form.DesignId), form.Variant));
        Dictionary<string, string?> AnswersOf(WriterProfile writer) =>
            fields[(writer.DesignId, writer.Variant)].ToDictionary(field => field, writer.Answers.GetValueOrDefault);

        return
        [
            .. writers.Select(writer => new ListedWriter(
                writer.Id, writer.Person, writer.IsComplete, writer.MissingPages, writer.DesignId, writer.Variant,
                writer.IsSynthetic, AnswersOf(writer), writer.Verdict.HeldBecause)),
        ];
    }

    private static List<string> FieldsOf(Design design, int variant) =>
        [.. design.PagesOf(variant).SelectMany(page => page.Choices).Select(choice => choice.Field).Distinct()];
}
