using Microsoft.Data.Sqlite;
using ScanStation.Store.Records;

namespace ScanStation.Store.Gating;

/// <summary>The gate's verdict on what was made earlier: it stands or falls with the worst of its writers.</summary>
internal sealed class Clearance
{
    /// <summary>A withdrawn page of a shared file keeps an empty row.</summary>
    private const string PagesSql = """
        SELECT Id, WriterId, Status = 'discarded' AND DuplicateOf IS NULL AND EXISTS (
            SELECT 1 FROM Pages WHERE (WriterId, Number) = (p.WriterId, p.Number) AND Status = 'accepted')
        FROM Pages p WHERE DesignId IS NOT NULL
        """;

    private readonly HashSet<string> withdrawn;
    private readonly Dictionary<string, WriterVerdict> heldByDigest;
    private readonly Dictionary<string, ConsentState> pages;

    private Clearance(SqliteConnection connection, bool withConsent)
    {
        var held = withConsent ? Gate.Read(connection).Held : new Dictionary<string, WriterVerdict>();
        withdrawn = [.. connection.Texts("SELECT Id FROM Withdrawals")];
        heldByDigest = held.ToDictionary(writer => Withdrawal.IdOf(writer.Key), writer => writer.Value);

        // A sheet that gave way to another under the same serial was somebody else's.
        ConsentState StateOf(string? writer, bool hasGivenWay) => hasGivenWay && withConsent
            ? ConsentState.InQuestion
            : held.GetValueOrDefault(writer ?? "", WriterVerdict.Clear).Consent;

        pages = connection.Rows(PagesSql)
            .ToDictionary(row => row.GetString(0), row => StateOf(row.GetValue(1) as string, row.GetBoolean(2)));
    }

    /// <summary>The ids of all of the station's withdrawals.</summary>
    public IReadOnlySet<string> Withdrawals => withdrawn;

    /// <param name="withConsent">False to hold only withdrawals against anything.</param>
    public static Clearance Read(Station station, bool withConsent = true)
    {
        using var connection = PlainSql.Connect(station);
        using var snapshot = connection.BeginTransaction(deferred: true);
        return new Clearance(connection, withConsent);
    }

    public ConsentState Of(Contents contents) => contents.WriterDigests.Select(OfWriter)
        .Concat(contents.PageIds.Select(id => pages.GetValueOrDefault(id, ConsentState.Denied)))
        .DefaultIfEmpty()
        .Max();

    public bool HasWithdrawn(string writerId) => withdrawn.Contains(Withdrawal.IdOf(writerId));

    public bool MayGoOut(string writerId) =>
        !HasWithdrawn(writerId) && !heldByDigest.ContainsKey(Withdrawal.IdOf(writerId));

    /// <summary>For a page that was once accepted.</summary>
    public bool IsErased(string pageId) => !pages.ContainsKey(pageId);

    private ConsentState OfWriter(string digest) => withdrawn.Contains(digest)
        ? ConsentState.Denied
        : heldByDigest.GetValueOrDefault(digest, WriterVerdict.Clear).Consent;
}
