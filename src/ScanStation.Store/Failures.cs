using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using ScanStation.Forms;
using ScanStation.Imaging;
using ScanStation.Store.Records;

namespace ScanStation.Store;

/// <summary>Puts into words the failures that a user can mend.</summary>
internal static class Failures
{
    /// <summary>For a page of the service, whose caller logs the failure.</summary>
    public static Message Describe(Exception error) => Explain(error) ?? Say.SeeTheLog(error.Message);

    /// <summary>Returns null for a fault in the program, which deserves its stack trace.</summary>
    public static Message? Explain(Exception error) => error switch
    {
        ExplainedException explained => explained.Explanation,
        UnreadableImageException picture => Say.PictureUnreadable(picture.Cause()),
        OperationCanceledException => Say.WorkStopped(Say.NothingLost),
        IOException when IsDiskFull(error) => Say.DiskFull(error.Message, Say.NothingLost),
        IOException or UnauthorizedAccessException =>
            (error.InnerException as ExplainedException)?.Explanation ?? Say.Verbatim(error.Message),
        SqliteException sqlite => Explain(sqlite),
        AggregateException or DbUpdateException when error.InnerException is { } inner => Explain(inner),
        _ => null,
    };

    private static bool IsDiskFull(Exception error)
    {
        const int noSpace = 28, overQuota = 122, windowsDiskFull = unchecked((int)0x80070070);
        return error.HResult is noSpace or overQuota or windowsDiskFull;
    }

    private static Message? Explain(SqliteException error) => error.SqliteErrorCode switch
    {
        SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_LOCKED =>
            Say.DatabaseLocked(StationDb.LockWaitSeconds, Say.NothingLost),
        SQLitePCL.raw.SQLITE_FULL => Say.DatabaseFull(Say.NothingLost),
        SQLitePCL.raw.SQLITE_READONLY or SQLitePCL.raw.SQLITE_CANTOPEN or SQLitePCL.raw.SQLITE_PERM =>
            Say.DatabaseReadOnly,
        SQLitePCL.raw.SQLITE_IOERR => Say.DatabaseUnwritable(Say.NothingLost),
        SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB => Say.DatabaseDamaged,
        _ => null,
    };
}
