using System.Globalization;
using System.Text;
using ScanStation.Dataset.Checking;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Dataset.Statistics;
using ScanStation.Forms.Designs;

namespace ScanStation.Dataset.Releasing;

/// <summary>How many labels of one kind there are, and how many of them a person decided.</summary>
internal sealed record Decided(int All, int ByPerson);

/// <summary>How some pages were scanned.</summary>
/// <param name="Scanner">Null for files that another program made.</param>
internal sealed record ScanGroup(string? Scanner, int Dpi, bool HasColour, int Pages);

/// <param name="Decisions">Those that people made on this release's pages since the earlier one.</param>
internal sealed record ReleaseChange(Release Earlier, int? FormsAdded, int? FormsRemoved, int Decisions);

/// <summary>What the station knows about a release, beyond its manifests.</summary>
internal sealed record ReleaseFacts(DateTime Date)
{
    private const string PagesSql = """
        SELECT p.WriterId, p.Notes, ifnull(b.ScannerSettings ->> '$.driver.MakeAndModel', b.Scanner), b.StartedAt
        FROM Pages p JOIN Scans s ON s.Id = p.ScanId JOIN Batches b ON b.Id = s.BatchId WHERE p.Status = 'accepted'
        """;

    private const string DecisionsSql = """
        SELECT p.WriterId FROM Decisions d JOIN Pages p ON p.Id = d.PageId WHERE d.UndoneAt IS NULL AND d.MadeAt > $1
        """;

    public required IReadOnlyList<FieldCounts> Groups { get; init; }

    public required ILookup<string, WriterProfile> WritersByDesign { get; init; }

    /// <summary>The cells of the main format that a person decided, each as its writer and its id.</summary>
    public required IReadOnlyList<string> DecidedCells { get; init; }

    public required Decided Ligatures { get; init; }

    public required Decided Answers { get; init; }

    /// <summary>Those of the main format, the commonest first.</summary>
    public required IReadOnlyList<KeyValuePair<Rune, int>> Letters { get; init; }

    public required IReadOnlyList<ScanGroup> Scans { get; init; }

    public required (DateTime First, DateTime Last) ScanDates { get; init; }

    /// <summary>Null for a first release.</summary>
    public required ReleaseChange? Change { get; init; }

    public required SpotCheck? SpotCheck { get; init; }

    public static ReleaseFacts Of(Station station, ReleaseDraft draft, StoredRelease? earlier)
    {
        using var connection = PlainSql.Connect(station);
        using var snapshot = connection.BeginTransaction(deferred: true);
        IEnumerable<SqliteDataReader> Own(string sql, params object?[] values) =>
            connection.Rows(sql, values).Where(row => draft.WriterIds.Contains(row.GetString(0)));
        Decided Count(string view)
        {
            var reviewed = Own($"SELECT writer, reviewed FROM {view}").Select(row => row.GetBoolean(1)).ToList();
            return new Decided(reviewed.Count, reviewed.Count(isReviewed => isReviewed));
        }

        var roll = WriterList.Read(connection);
        var writers = roll.Writers.Where(writer => draft.WriterIds.Contains(writer.Id)).ToList();
        var people = writers.DistinctBy(writer => writer.Person).ToList();
        var dates = Own(PagesSql).Select(row => row.GetDateTime(3)).ToList();

        // The totals of so few people would be their answers.
        var hasTotals = people.Count >= RareAnswers.SmallestCrowd || draft.Order.KeepsRareAnswers;
        return new ReleaseFacts(DateTime.UtcNow)
        {
            Groups = [.. roll.Fields.Where(field => hasTotals && field.Name != Choice.ConsentField)
                .Select(field => FieldCounts.Of(field, people))],
            WritersByDesign = writers.ToLookup(writer => writer.DesignId),
            DecidedCells = DecidedCellsOf(draft.Main),
            Ligatures = Count("v_ligatures"),
            Answers = Count("v_answers"),
            Letters = LettersOf(draft.Main),
            Scans = [.. Own(PagesSql).CountBy(ScanOf).Select(same => same.Key with { Pages = same.Value })],
            ScanDates = (dates.Min(), dates.Max()),
            Change = earlier is null
                ? null
                : ChangeSince(earlier, draft, Own(DecisionsSql, earlier.Release.CreatedAt).Count()),
            SpotCheck = new SpotChecks(station).Current(),
        };
    }

    private static List<string> DecidedCellsOf(ReleasedExport export) =>
    [
        .. export.Items()
            .SelectMany(own => own.Items.Where(item => item.IsReviewed), (own, item) => (own.Writer.Id, item.Cell))
            .Select(cell => $"{ExportWriter.NameOf(cell.Id)}\t{cell.Cell}")
            .Distinct()
            .Order(StringComparer.Ordinal),
    ];

    private static List<KeyValuePair<Rune, int>> LettersOf(ReleasedExport export) =>
    [
        .. export.Items().SelectMany(own => ItemRow.Coarsest(own.Items)).SelectMany(item => item.Letters())
            .CountBy(letter => letter)
            .OrderByDescending(letter => letter.Value).ThenBy(letter => letter.Key),
    ];

    private static ScanGroup ScanOf(SqliteDataReader page)
    {
        var notes = page.GetJson<List<Message>>(1) ?? [];
        var dpi = notes.Find(note => note.Key == nameof(Say.LowResolution))?.Values[0] ?? 300;

        // The rest of a SANE or a network scanner's id may be its address.
        var scanner = (page.GetValue(2) as string)?.Split(':') switch
        {
            null => null,
            ["twain" or "sane", var name, ..] => name,
            var parts => parts[0],
        };
        return new ScanGroup(
            scanner, Convert.ToInt32(dpi, CultureInfo.InvariantCulture), !notes.Contains(Say.NoColour), Pages: 0);
    }

    // An erased release no longer knows its writers.
    private static ReleaseChange ChangeSince(StoredRelease earlier, ReleaseDraft draft, int decisions)
    {
        var (before, now) = (earlier.WriterDigests, draft.WriterIds.Select(Withdrawal.IdOf).ToList());
        return earlier.Release.ErasedAt is null
            ? new ReleaseChange(earlier.Release, now.Except(before).Count(), before.Except(now).Count(), decisions)
            : new ReleaseChange(earlier.Release, FormsAdded: null, FormsRemoved: null, decisions);
    }
}
