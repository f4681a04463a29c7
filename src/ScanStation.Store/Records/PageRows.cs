using Microsoft.Data.Sqlite;
using ScanStation.Forms;
using ScanStation.Forms.Finding;

namespace ScanStation.Store.Records;

/// <summary>Reads and writes pages without Entity Framework, whose start would cost a batch two seconds.</summary>
internal static class PageRows
{
    private static readonly RowTable<Page> Pages = new(
        "Pages",
        ("Id", row => row.Id), ("ScanId", row => row.ScanId), ("Frame", row => row.Frame),
        ("Status", row => StoredName<PageStatus>.Of(row.Status)),
        ("Reason", row => row.Reason is null ? null : StoredJson.Write(row.Reason)),
        ("Notes", row => StoredJson.Write(row.Notes)), ("WriterId", row => row.WriterId),
        ("DuplicateOf", row => row.DuplicateOf),
        ("DesignId", row => row.DesignId), ("Variant", row => row.Variant),
        ("PossibleVariants", row => row.PossibleVariants), ("Number", row => row.Number),
        ("Serial", row => row.Serial), ("TurnDegrees", row => row.TurnDegrees),
        ("ReaderVersion", row => row.ReaderVersion), ("IsDamaged", row => row.IsDamaged),
        ("Fingerprint", row => row.Fingerprint), ("Thumbnail", row => row.Thumbnail),
        ("IsWithdrawn", row => row.IsWithdrawn),
        ("Hand", row => row.Hand), ("HandRival", row => row.HandRival));

    private static readonly RowTable<Answer> Answers = new(
        "Answers",
        ("PageId", row => row.PageId), ("Field", row => row.Field), ("Value", row => row.Value),
        ("ReadValue", row => row.ReadValue), ("Doubt", row => row.Doubt is null ? null : StoredJson.Write(row.Doubt)),
        ("IsDecided", row => row.IsDecided),
        ("Quad", row => row.Quad));

    private static readonly string Select =
        $"SELECT {Pages.Columns}, {ScanRows.Columns} FROM Pages JOIN Scans ON Scans.Id = Pages.ScanId";

    /// <summary>
    /// The condition of a page that must be read again. That includes a duplicate which is another picture, since an
    /// older reader may have missed how it differs.
    /// </summary>
    public static string IsStale { get; } = $"""
        Pages.ReaderVersion < {PageReading.Version} AND Pages.DesignId IS NOT NULL
            AND (Pages.Status <> 'duplicate' OR Scans.CopyOf IS NULL)
        """;

    public static Page? Find(SqliteConnection connection, string? id) =>
        Where(connection, "Pages.Id = $1", id).SingleOrDefault();

    /// <summary>In feed order.</summary>
    public static List<Page> OfBatch(SqliteConnection connection, string batchId) =>
        Where(connection, "BatchId = $1 ORDER BY Position, Frame", batchId);

    /// <summary>Each comes with its scan, whose columns the condition may name too.</summary>
    public static List<Page> Where(SqliteConnection connection, string condition, params object?[] values) =>
        [.. connection.Rows($"{Select} WHERE {condition}", values).Select(Read)];

    /// <summary>Stores the page's own row, new or not.</summary>
    public static void Save(SqliteConnection connection, Page page) => Pages.Save(connection, page);

    public static void InsertAnswers(SqliteConnection connection, Page page) =>
        Answers.Insert(connection, page.Answers);

    private static Page Read(SqliteDataReader row) => new()
    {
        Id = row.GetString(0),
        ScanId = row.GetString(1),
        Frame = row.GetInt32(2),
        Status = row.GetNamed<PageStatus>(3),
        Reason = row.GetJson<PageReason>(4),
        Notes = row.GetJson<IReadOnlyList<Message>>(5) ?? [],
        WriterId = row.GetValue(6) as string,
        DuplicateOf = row.GetValue(7) as string,
        DesignId = row.GetValue(8) as string,
        Variant = (int?)(row.GetValue(9) as long?),
        PossibleVariants = row.GetInt64(10),
        Number = (int?)(row.GetValue(11) as long?),
        Serial = row.GetValue(12) as string,
        TurnDegrees = row.GetValue(13) as double?,
        ReaderVersion = row.GetInt32(14),
        IsDamaged = row.GetBoolean(15),
        Fingerprint = row.GetValue(16) as byte[],
        Thumbnail = row.GetValue(17) as string,
        IsWithdrawn = row.GetBoolean(18),
        Hand = row.GetValue(19) as byte[],
        HandRival = row.GetValue(20) as string,
        Scan = ScanRows.Read(row, first: Pages.ColumnCount),
    };
}
