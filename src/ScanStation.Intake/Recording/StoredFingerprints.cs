using System.Runtime.CompilerServices;
using ScanStation.Forms.Cutting;
using SQLitePCL;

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

    private const string SumOfRowsSql =
        "SELECT ifnull(sum(rowid), 0) FROM Pages INDEXED BY IX_Pages_DesignId_Variant_Number_Serial";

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
        return IdsOfLike(db, own, known[key].pages.Concat(sameCode));
    }

    /// <summary>The same among the few pages that are in review or set aside.</summary>
    public static List<string> UnsettledLike(SqliteConnection db, Page page, byte[] own)
    {
        const string unsettled = $"""
            INDEXED BY IX_Pages_Status_Id_WriterId
            WHERE Status IN ('review', 'discarded') AND {SamePage} AND ifnull(Serial = $4, TRUE)
            """;
        return IdsOfLike(db, own, Read(db, unsettled, [page.DesignId, page.Variant, page.Number, page.Serial]));
    }

    private static List<string> IdsOfLike(SqliteConnection db, byte[] own, IEnumerable<Stored> others) =>
    [
        .. others.Where(other => InkFingerprint.Likeness(own, other.Fingerprint) >= InkFingerprint.PerhapsSameSheet)
            .SelectMany(other => db.Texts("SELECT Id FROM Pages WHERE rowid = $1", other.Row)),
    ];

    // The reader's own way to a blob takes several calls into SQLite.
    private static IEnumerable<Stored> Read(SqliteConnection db, string rows, object?[] values) =>
        db.Rows($"SELECT rowid, Fingerprint FROM Pages {rows}", values)
            .Select(row => new Stored(row.GetInt64(0), raw.sqlite3_column_blob(row.Handle, 1).ToArray()));

    private void Renew(SqliteConnection db, string condition, object?[] place)
    {
        var known = withdrawals;
        withdrawals = db.Count("SELECT count(*) FROM Withdrawals");
        if (pages.Count == 0 || withdrawals != known || !CatchUp(db, condition, place))
        {
            pages.Clear();
            pages.AddRange(Read(db, $"WHERE {condition}", place));
        }
    }

    /// <summary>Adds the newer pages. False if an older one has come or gone too, as by a decision.</summary>
    private bool CatchUp(SqliteConnection db, string condition, object?[] place)
    {
        // The newest is read again, since its transaction may have failed and left its number to another page.
        var newest = pages.Max(page => page.Row);
        pages.RemoveAll(page => page.Row == newest);
        pages.AddRange(Read(db, $"NOT INDEXED WHERE {condition} AND rowid >= $4", [.. place, newest]));

        var sumOfRows = db.Rows($"{SumOfRowsSql} WHERE {condition}", place).Select(row => row.GetInt64(0)).Single();
        return sumOfRows == pages.Sum(page => page.Row);
    }

    private readonly record struct Stored(long Row, byte[] Fingerprint);
}
