using Microsoft.Data.Sqlite;
using ScanStation.Forms;
using ScanStation.Forms.Cutting;

namespace ScanStation.Store.Records;

/// <summary>
/// Remembers a writer, a scanned file or a sheet that was withdrawn, so that no scan or merge brings it back.
/// </summary>
internal sealed class Withdrawal
{
    /// <summary>As <see cref="IdOf"/> gives it.</summary>
    public required string Id { get; init; }

    public DateTime MadeAt { get; init; }

    /// <summary>For a sheet, its <see cref="Page.Fingerprint"/>, from which no writing can be recovered.</summary>
    public byte[]? Fingerprint { get; init; }

    /// <summary>The stored paths that are still to be deleted, one to a line; null once all is gone.</summary>
    public string? Leftovers { get; set; }

    /// <param name="name">A writer's id, a file's SHA-256, or what <see cref="NameOfSheet"/> gives.</param>
    public static string IdOf(string name) => Serial.Of($"withdrawn {name}", length: 24);

    /// <inheritdoc cref="IdOf"/>
    public static bool Covers(SqliteConnection connection, string name) =>
        connection.Any("SELECT 1 FROM Withdrawals WHERE Id = $1", IdOf(name));

    /// <summary>Whether a page is a withdrawn writer's, by their id or by its writing.</summary>
    public static bool Covers(SqliteConnection connection, Page page) =>
        ((page.WriterId ?? page.Serial) is { } writer && Covers(connection, writer))
        || CoversSheet(connection, page.Serial, page.Fingerprint);

    /// <summary>Two different codes are always two sheets, however alike their writing.</summary>
    public static bool CoversSheet(SqliteConnection connection, string? serial, byte[]? fingerprint)
    {
        bool HasNoOtherCode(string id, byte[] withdrawn) =>
            serial is null || id == IdOf(NameOfSheet(serial, withdrawn)) || id == IdOf(NameOfSheet(null, withdrawn));

        bool IsSheet(string id, byte[] withdrawn) =>
            InkFingerprint.Likeness(fingerprint, withdrawn) >= InkFingerprint.SameSheet
            && HasNoOtherCode(id, withdrawn);

        return fingerprint is not null
            && connection.Rows("SELECT Id, Fingerprint FROM Withdrawals WHERE Fingerprint IS NOT NULL")
                .Any(row => IsSheet(row.GetString(0), row.GetFieldValue<byte[]>(1)));
    }

    public static string NameOfSheet(string? serial, byte[] fingerprint) => serial + Convert.ToHexString(fingerprint);

    /// <summary>Stands for the designs of this name that do not know which sheet they were learnt from.</summary>
    public static string NameOfDesigns(string name) => $"design/{name}";

    /// <summary>Adds one unless it is there. The caller saves it.</summary>
    public static Withdrawal Remember(StationDb db, string name, byte[]? fingerprint = null) =>
        db.Withdrawals.Find(IdOf(name))
        ?? db.Add(new Withdrawal { Id = IdOf(name), MadeAt = DateTime.UtcNow, Fingerprint = fingerprint }).Entity;
}
