using System.IO.Hashing;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using ScanStation.Store.Records;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>
/// A digest for each writer that changes whenever their samples do, whichever program changed them. Segments are too
/// many to read, but they follow from the ink, the text, the segmenter's version and people's decisions.
/// </summary>
internal static class Stamps
{
    private const string PageDigests = """
        SELECT p.WriterId, CAST(concat(
            (SELECT group_concat(
                concat_ws(' ', Cell, Text, Status, IsReviewed, SegmenterVersion, InkChecksum, ImageChecksum,
                           Revision, PeerLead)
                ORDER BY Position)
             FROM Samples WHERE PageId = p.Id),
            (SELECT group_concat(Subject || Value ORDER BY MadeAt)
             FROM Decisions WHERE PageId = p.Id AND UndoneAt IS NULL
               AND Kind IN ('cut', 'ligature', 'part', 'stroke'))) AS BLOB)
        FROM Pages p WHERE p.Status = 'accepted'
        """;

    /// <param name="writerId">Null for all writers.</param>
    public static Dictionary<string, string> Read(StationDb db, string? writerId = null)
    {
        db.Database.OpenConnection();
        var whose = writerId is null ? "" : "AND p.WriterId = $writer";
        using var command = new SqliteCommand(
            $"{PageDigests} {whose} ORDER BY p.WriterId, p.Number", db.Connection);
        command.Parameters.AddWithValue("$writer", writerId ?? "");
        using var rows = command.ExecuteReader();
        var digests = new Dictionary<string, ulong>();
        while (rows.Read())
        {
            var writer = rows.GetString(0);
            var earlier = unchecked((long)digests.GetValueOrDefault(writer));
            digests[writer] = XxHash3.HashToUInt64(rows.GetFieldValue<byte[]>(1), seed: earlier);
        }

        return digests.ToDictionary(digest => digest.Key, digest => $"{digest.Value:x16}");
    }
}
