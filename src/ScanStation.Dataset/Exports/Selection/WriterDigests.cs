using System.IO.Hashing;
using System.Text;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>A digest for each writer that changes whenever their samples do, whichever program changed them.</summary>
internal static class WriterDigests
{
    private const string PageDigests = """
        SELECT p.WriterId, p.Id, t.Digest,
            (SELECT group_concat(Subject || Value ORDER BY Sequence)
             FROM Decisions WHERE PageId = p.Id AND UndoneAt IS NULL
               AND Kind IN ('cut', 'ligature', 'part', 'stroke'))
        FROM Pages p LEFT JOIN PageTallies t ON t.PageId = p.Id WHERE p.Status = 'accepted'
        """;

    /// <param name="writerId">Null for all writers.</param>
    public static Dictionary<string, string> Read(SqliteConnection connection, string? writerId = null)
    {
        var whose = writerId is null ? "" : "AND p.WriterId = $1";
        var digests = new Dictionary<string, ulong>();
        foreach (var row in connection.Rows($"{PageDigests} {whose} ORDER BY p.WriterId, p.Number", writerId ?? ""))
        {
            var writer = row.GetString(0);
            var ofSamples = row.IsDBNull(2) ? PageTallies.DigestOf(connection, row.GetString(1)) : row.GetInt64(2);
            var page = FormattableString.Invariant($"{digests.GetValueOrDefault(writer)} {row.GetValue(3)}");
            digests[writer] = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(page), seed: ofSamples);
        }

        return digests.ToDictionary(digest => digest.Key, digest => $"{digest.Value:x16}");
    }
}
