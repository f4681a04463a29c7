using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using ScanStation.Forms;
using ScanStation.Imaging;
using ScanStation.Script;
using ScanStation.Store.Records;

namespace ScanStation.Store;

/// <summary>Puts into words the failures that a user can mend.</summary>
internal static class Failures
{
    private const string NothingLost = "Nothing that was recorded is lost; run the same command again.";

    /// <summary>For a page of the service, whose caller logs the failure.</summary>
    public static string Describe(Exception error) => Explain(error) ?? $"{error.Message} The log has the details.";

    /// <summary>Returns null for a fault in the program, which deserves its stack trace.</summary>
    public static string? Explain(Exception error) => error switch
    {
        StationException or FormException or ScriptException => error.Message,
        UnreadableImageException => $"A picture cannot be read: {error.Message}.",
        OperationCanceledException => $"Stopped. {NothingLost}",
        IOException when IsDiskFull(error) => $"The disk is full ({error.Message}). Free some space. {NothingLost}",
        IOException or UnauthorizedAccessException => error.Message,
        SqliteException sqlite => Explain(sqlite),
        AggregateException or DbUpdateException when error.InnerException is { } inner => Explain(inner),
        _ => null,
    };

    private static bool IsDiskFull(Exception error)
    {
        const int noSpace = 28, overQuota = 122, windowsDiskFull = unchecked((int)0x80070070);
        return error.HResult is noSpace or overQuota or windowsDiskFull;
    }

    private static string? Explain(SqliteException error) => error.SqliteErrorCode switch
    {
        SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_LOCKED =>
            $"Another program has kept the database locked for {StationDb.LockWaitSeconds} seconds. " +
            $"Close it. {NothingLost}",
        SQLitePCL.raw.SQLITE_FULL => $"The disk is full, so the database cannot grow. Free some space. {NothingLost}",
        SQLitePCL.raw.SQLITE_READONLY or SQLitePCL.raw.SQLITE_CANTOPEN or SQLitePCL.raw.SQLITE_PERM =>
            "The database cannot be opened for writing. Check the permissions of the station's folder.",
        SQLitePCL.raw.SQLITE_IOERR => $"The database cannot be written: the disk is full or failing. {NothingLost}",
        SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB => "The database is damaged. Restore a backup.",
        _ => null,
    };
}
