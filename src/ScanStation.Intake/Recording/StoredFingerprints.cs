using System.Runtime.CompilerServices;
using ScanStation.Forms.Cutting;

namespace ScanStation.Intake.Recording;

/// <summary>
/// Finds the stored pages whose ink may be a page's own. A connection reads their fingerprints once, and after that
/// only those of newer pages: reading 100,000 takes longer than all else that is done for a page.
/// </summary>
internal sealed class StoredFingerprints
{
    private const string SamePage = """
        Variant = $2 AND Number = $3 AND Fingerprint IS NOT NULL
            AND DesignId IN (SELECT Id FROM Designs WHERE Name = (SELECT Name FROM Designs WHERE Id = $1))
        """;

    private const string StateSql = """
        SELECT ifnull(sum(rowid), 0), (SELECT count(*) FROM Withdrawals)
        FROM Pages INDEXED BY IX_Pages_DesignId_Variant_Number_Serial
        """;

    private static readonly ConditionalWeakTable<SqliteConnection, Dictionary<string, StoredFingerprints>> Known = [];

    private readonly List<Stored> pages = [];
    private int withdrawals;

    /// <summary>Their ids. Two different codes are always two sheets.</summary>
    public static List<string> Like(SqliteConnection db, Page page, byte[] own)
    {
        object?[] place = [page.DesignId, page.Variant, page.Number];
        var (known, key) = (Known.GetOrCreateValue(db), $"{page.PrintedPage} {page.Serial is null}");
        known.TryAdd(key, new StoredFingerprints());
        known[key].Renew(db, page.Serial is null ? SamePage : $"{SamePage} AND Serial IS NULL", place);

        var sameCode = Read(db, $"WHERE {SamePage} AND Serial = $4", [.. place, page.Serial]);
        return [.. Like(own, known[key].pages), .. Like(own, sameCode)];
    }

    /// <summary>The same among the few pages that are in review or set aside.</summary>
    public static List<string> UnsettledLike(SqliteConnection db, Page page, byte[] own)
    {
        const string unsettled = $"""
            INDEXED BY IX_Pages_Status_Id_WriterId
            WHERE Status IN ('review', 'discarded') AND {SamePage} AND ifnull(Serial = $4, TRUE)
            """;
        return [.. Like(own, Read(db, unsettled, [page.DesignId, page.Variant, page.Number, page.Serial]))];
    }

    private static IEnumerable<string> Like(byte[] own, IEnumerable<Stored> others) => others
        .Where(other => InkFingerprint.Likeness(own, other.Fingerprint) >= InkFingerprint.PerhapsSameSheet)
        .Select(other => other.Id);

    private static IEnumerable<Stored> Read(SqliteConnection db, string rows, object?[] values) =>
        db.Rows($"SELECT rowid, Id, Fingerprint FROM Pages {rows}", values)
            .Select(row => new Stored(row.GetInt64(0), row.GetString(1), row.GetFieldValue<byte[]>(2)));

    private void Renew(SqliteConnection db, string condition, object?[] place)
    {
        if (pages.Count > 0)
        {
            // The newest is read again, since its transaction may have failed and left its number to another page.
            var newest = pages.Max(page => page.Row);
            pages.RemoveAll(page => page.Row == newest);
            pages.AddRange(Read(db, $"NOT INDEXED WHERE {condition} AND rowid >= $4", [.. place, newest]));
        }

        // A small index tells whether an older page has come or gone, as by a decision.
        var stored = db.Rows($"{StateSql} WHERE {condition}", place)
            .Select(row => (SumOfRows: row.GetInt64(0), Withdrawals: row.GetInt32(1)))
            .Single();
        if (stored != (pages.Sum(page => page.Row), withdrawals))
        {
            pages.Clear();
            pages.AddRange(Read(db, $"WHERE {condition}", place));
            withdrawals = stored.Withdrawals;
        }
    }

    private readonly record struct Stored(long Row, string Id, byte[] Fingerprint);
}
