using System.Runtime.CompilerServices;
using ScanStation.Forms.Cutting;

namespace ScanStation.Intake.Recording;

/// <summary>
/// Finds the stored pages whose ink may be a page's own. A connection reads their fingerprints once, and after that
/// only those of newer pages: reading 100,000 takes longer than all else that is done for a page.
/// </summary>
internal sealed class StoredFingerprints
{
    private const string OfSamePage = """
        FROM Pages WHERE Variant = $2 AND Number = $3
          AND DesignId IN (SELECT Id FROM Designs WHERE Name = (SELECT Name FROM Designs WHERE Id = $1))
        """;

    private static readonly ConditionalWeakTable<SqliteConnection, Dictionary<string, StoredFingerprints>> Known = [];

    private readonly List<(string Id, byte[] Fingerprint)> pages = [];
    private long lastRow;
    private string state = "";

    /// <summary>Their ids. Two different codes are always two sheets.</summary>
    public static List<string> Like(SqliteConnection db, Page page, byte[] own)
    {
        object?[] place = [page.DesignId, page.Variant, page.Number];
        var rows = page.Serial is null ? OfSamePage : $"{OfSamePage} AND Serial IS NULL";
        var (known, key) = (Known.GetOrCreateValue(db), $"{page.PrintedPage} {page.Serial is null}");
        known.TryAdd(key, new StoredFingerprints());
        known[key].Renew(db, rows, place);

        var sameCode = Read(db, $"{OfSamePage} AND Serial = $4", [.. place, page.Serial]);
        return
        [
            .. known[key].pages.Concat(sameCode)
                .Where(other => InkFingerprint.Likeness(own, other.Fingerprint) >= InkFingerprint.PerhapsSameSheet)
                .Select(other => other.Id),
        ];
    }

    private static IEnumerable<(string Id, byte[] Fingerprint)> Read(
        SqliteConnection db, string rows, object?[] values) =>
        db.Rows($"SELECT Id, Fingerprint {rows} AND Fingerprint IS NOT NULL", values)
            .Select(row => (row.GetString(0), row.GetFieldValue<byte[]>(1)));

    private void Renew(SqliteConnection db, string rows, object?[] place)
    {
        // The index alone tells whether an older page has come or gone, as by a decision or a withdrawal.
        var (older, all, newest) = db.Rows(
            $"""
            SELECT total(rowid) FILTER (WHERE rowid <= $4), total(rowid), ifnull(max(rowid), 0),
              (SELECT count(*) FROM Withdrawals) {rows}
            """,
            [.. place, lastRow])
            .Select(row => ($"{row[0]} {row[3]}", $"{row[1]} {row[3]}", row.GetInt64(2)))
            .Single();
        if (older != state)
        {
            pages.Clear();
            lastRow = 0;
        }

        // Without its index, the newest rows are found by their numbers.
        var newer = lastRow == 0
            ? rows
            : rows.Replace("FROM Pages", "FROM Pages NOT INDEXED", StringComparison.Ordinal);
        pages.AddRange(Read(db, $"{newer} AND rowid > $4", [.. place, lastRow]));
        (lastRow, state) = (newest, all);
    }
}
