using ScanStation.Store.Records;

namespace ScanStation.Store.Gating;

/// <summary>
/// The checks that raise doubts about writers. Each is a query of the records that gives a writer and a page. Nothing
/// of them is stored, so a fact that changes reaches the program and the SQL views at once.
/// </summary>
internal static class WriterChecks
{
    public const string View = "v_writer_doubts";

    private const string Facts = """
        WITH consents AS MATERIALIZED (
            SELECT p.WriterId AS Writer, p.Id AS Page, a.Value, a.Doubt IS NOT NULL AND NOT a.IsDecided AS IsOpen
            FROM Pages p CROSS JOIN Answers a ON a.PageId = p.Id AND a.Field = 'consent'
            WHERE p.Status = 'accepted'),
        questions AS MATERIALIZED (
            SELECT d.Id AS Design, page.value ->> 'variant' AS Variant, d.ConsentStatement,
                max(box.value ->> 'field' = 'consent') AS HasConsent,
                max(lower(box.value ->> 'field') GLOB 'question[0-9]*' OR box.value ->> 'field' LIKE '%consent%')
                    AS HasUnnamed
            FROM Designs d, json_each(d.Json, '$.pages') page, json_each(page.value, '$.choices') box
            WHERE EXISTS (SELECT 1 FROM Writers WHERE DesignId = d.Id)
            GROUP BY 1, 2)
        """;

    private const string Withdrawn = "SELECT WriterId, Id FROM Pages WHERE IsWithdrawn";

    private const string Refused = "SELECT Writer, Page FROM consents WHERE Value = 'no'";

    private const string Unmarked =
        "SELECT Writer, Page FROM consents WHERE ifnull(Value, '') NOT IN ('yes', 'no') AND NOT IsOpen";

    /// <summary>Its page was read under a version of the design that has no such box.</summary>
    private const string NeverRead = """
        SELECT w.Id, NULL FROM Writers w JOIN questions q ON (q.Design, q.Variant) = (w.DesignId, w.Variant)
        WHERE q.HasConsent AND w.IsComplete AND w.Id NOT IN (SELECT Writer FROM consents)
        """;

    private const string UnclearMark = "SELECT Writer, Page FROM consents WHERE IsOpen";

    /// <summary>Only someone who saw a no can overrule it, and a reviewer at another station did not.</summary>
    private const string UnseenNo = """
        SELECT c.Writer, c.Page FROM consents c CROSS JOIN Decisions no ON no.PageId = c.Page
        WHERE c.Value = 'yes' AND no.Subject = 'consent' AND no.Value <> '"yes"' AND no.UndoneAt IS NULL
            AND NOT EXISTS (
                SELECT 1 FROM Decisions WHERE PageId = c.Page AND UndoneAt IS NULL AND instr(Overrules, no.Id))
        """;

    /// <summary>Setting a scan aside does not say that its writer consents. Someone must say so afterwards.</summary>
    private const string NoSetAside = """
        SELECT c.Writer, c.Page FROM Pages aside
        CROSS JOIN Answers a ON a.PageId = aside.Id AND a.Field = 'consent'
        JOIN consents c ON c.Page = aside.DuplicateOf
        WHERE aside.Status = 'discarded' AND a.Value IS NOT 'yes' AND c.Value = 'yes'
            AND NOT EXISTS (
                SELECT 1 FROM Decisions WHERE PageId = c.Page AND UndoneAt IS NULL AND Subject IN ('', 'consent')
                    AND Sequence > (SELECT ifnull(max(Sequence), 0) FROM Decisions WHERE PageId = aside.Id))
        """;

    private const string Unnamed = """
        SELECT w.Id, NULL FROM questions q JOIN Writers w ON (q.Design, q.Variant) = (w.DesignId, w.Variant)
        WHERE q.HasUnnamed AND NOT q.HasConsent AND q.ConsentStatement IS NULL
        """;

    private const string RescanInReview = """
        SELECT held.WriterId, p.Id FROM Pages p JOIN Pages held ON held.Id = p.DuplicateOf WHERE p.Status = 'review'
        """;

    private const string RivalInReview = """
        SELECT p.WriterId, p.Id FROM Pages p WHERE p.Status = 'review' AND p.DuplicateOf IS NULL
            AND EXISTS (SELECT 1 FROM Pages WHERE (WriterId, Number) = (p.WriterId, p.Number) AND Status = 'accepted')
        """;

    /// <summary>Once two sheets have come with one code, no code of that serial says whose its page is.</summary>
    private const string PageOfSharedSerial = """
        SELECT p.WriterId, p.Id FROM Pages p
        WHERE p.Status = 'accepted'
            AND p.Serial IN (
                SELECT Serial FROM Pages WHERE Status IN ('accepted', 'discarded') AND DuplicateOf IS NULL
                GROUP BY Serial, Number HAVING count(*) > 1)
            AND NOT EXISTS (SELECT 1 FROM Decisions WHERE PageId = p.Id AND Kind = 'page' AND UndoneAt IS NULL)
        """;

    private const string InOtherHand =
        "SELECT WriterId, Id FROM Pages WHERE Status = 'review' AND Reason ->> 'kind' = 'otherHand'";

    private const string Incomplete = "SELECT Id, NULL FROM Writers WHERE NOT IsComplete";

    private static readonly string Stale = $"""
        SELECT ifnull((SELECT WriterId FROM Pages held WHERE held.Id = Pages.DuplicateOf), Pages.WriterId), Pages.Id
        FROM Pages CROSS JOIN Scans ON Scans.Id = Pages.ScanId
        WHERE Pages.Status IN ('accepted', 'duplicate') AND {PageRows.IsStale}
        """;

    private static readonly (HoldKind Kind, string Query)[] All =
    [
        (HoldKind.Withdrawn, Withdrawn),
        (HoldKind.Refused, Refused),
        (HoldKind.NoConsent, Unmarked),
        (HoldKind.ConsentInDoubt, NeverRead),
        (HoldKind.ConsentInDoubt, UnclearMark),
        (HoldKind.ConsentInDoubt, UnseenNo),
        (HoldKind.ConsentInDoubt, NoSetAside),
        (HoldKind.ConsentUnnamed, Unnamed),
        (HoldKind.RescanDiffers, RescanInReview),
        (HoldKind.SharedSerial, RivalInReview),
        (HoldKind.SharedSerial, PageOfSharedSerial),
        (HoldKind.OtherHand, InOtherHand),
        (HoldKind.Stale, Stale),
        (HoldKind.Incomplete, Incomplete),
    ];

    /// <summary>The query of <see cref="View"/>: a row for each doubt.</summary>
    public static string Sql
    {
        get
        {
            var checks = All.Select(check => $"SELECT '{StoredName<HoldKind>.Of(check.Kind)}', * FROM ({check.Query})");
            return $"""
                {Facts},
                doubts (kind, writer, page_id) AS ({string.Join("\nUNION\n", checks)})
                SELECT writer, kind, page_id FROM doubts WHERE writer IS NOT NULL
                """;
        }
    }

    /// <summary>The ids of those who are not <see cref="WriterVerdict.IsCounted"/>.</summary>
    public static string UncountedSql
    {
        get
        {
            var kinds = Enum.GetValues<HoldKind>()
                .Where(kind => WriterVerdict.ConsentUnder(kind) != ConsentState.Stands)
                .Select(kind => $"'{StoredName<HoldKind>.Of(kind)}'");
            return $"SELECT writer FROM {View} WHERE kind IN ({string.Join(", ", kinds)})";
        }
    }
}
