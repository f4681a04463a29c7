using ScanStation.Handwriting.Learning;
using ScanStation.Script;

namespace ScanStation.Intake.Reading;

/// <summary>
/// Makes the ligature calls that nobody has decided again, from those that somebody has. The caller holds a
/// transaction.
/// </summary>
internal static class LigatureCalls
{
    private const string Calls =
        "SELECT rowid, SampleId, Pair, IsLigature, Confidence, Evidence FROM Ligatures WHERE Evidence IS NOT NULL";

    /// <summary>A call that is nearly as sure as it was is left alone, which saves writing most of them.</summary>
    private const double LeastChange = 0.02;

    /// <summary>
    /// Brings the ligature calls up to the decisions, and returns how many changed. It takes its own transaction.
    /// </summary>
    public static int Renew(Station station)
    {
        using var connection = PlainSql.Connect(station);
        if (!connection.Rows("SELECT 1 FROM Decisions WHERE Kind = 'ligature'").Any())
        {
            return 0;
        }

        using var transaction = connection.BeginTransaction();
        var changed = Refit(connection);
        transaction.Commit();
        return changed;
    }

    /// <summary>Returns how many calls changed.</summary>
    /// <param name="pairs">Only their kinds are called again; null for all.</param>
    public static int Refit(SqliteConnection connection, IEnumerable<string>? pairs = null)
    {
        var kinds = pairs?.Select(LigatureCaller.KindOf).ToHashSet();
        var seconds = Alphabet.Characters.Where(letter => kinds?.Contains(letter.Body) ?? true);
        var open = connection.Rows(
            $"{Calls} AND NOT IsDecided AND instr($1, substr(Pair, -1))",
            string.Concat(seconds.Select(letter => letter.Value)));
        var changed = CallAgain(connection, [.. open.Select(Call.Of)]);
        PageTallies.RefreshStale(connection);
        return changed;
    }

    /// <summary>For a sample that has just been labelled.</summary>
    public static void CallSample(SqliteConnection connection, Sample sample)
    {
        var open = connection.Rows($"{Calls} AND NOT IsDecided AND SampleId = $1", sample.Id);
        if (CallAgain(connection, [.. open.Select(Call.Of)]) > 0)
        {
            PageTallies.Refresh(connection, sample.PageId);
        }
    }

    private static int CallAgain(SqliteConnection connection, List<Call> open)
    {
        var decided = connection.Rows($"{Calls} AND IsDecided").Select(Call.Of)
            .OrderBy(call => call.SampleId, StringComparer.Ordinal)
            .ToLookup(call => call.Kind);
        var changed = 0;
        foreach (var calls in open.GroupBy(call => call.Kind))
        {
            var lessons = decided[calls.Key].Select(call => (call.Evidence, call.IsLigature));
            var caller = new LigatureCaller(calls.Key, [.. lessons]);
            changed += calls.Count(call => Update(connection, call, caller));
        }

        return changed;
    }

    private static bool Update(SqliteConnection connection, Call call, LigatureCaller caller)
    {
        var (isLigature, exact) = caller.Call(call.Evidence);
        var confidence = Math.Round(exact, 3);
        // Exports change with the call, and when a ligature becomes sure enough for a class of its own.
        var changesSides =
            (confidence < LigatureCaller.LeastConfidence) != (call.Confidence < LigatureCaller.LeastConfidence);
        if (isLigature != call.IsLigature || (isLigature && changesSides))
        {
            connection.Execute("UPDATE Ligatures SET IsLigature = $1 WHERE rowid = $2", isLigature, call.Row);
            connection.Execute("UPDATE Samples SET Revision = ifnull(Revision, 0) + 1 WHERE Id = $1", call.SampleId);
        }

        var isAsked = Math.Min(confidence, call.Confidence) < LigatureCaller.LeastConfidence;
        if (isLigature == call.IsLigature && Math.Abs(confidence - call.Confidence) <= (isAsked ? 0 : LeastChange))
        {
            return false;
        }

        connection.Execute("UPDATE Ligatures SET Confidence = $1 WHERE rowid = $2", confidence, call.Row);
        return true;
    }

    private sealed record Call(long Row, string SampleId, char Kind, bool IsLigature, double Confidence, byte[] Bytes)
    {
        public LigatureEvidence Evidence => LigatureEvidence.Read(Bytes);

        public static Call Of(SqliteDataReader row) => new(
            row.GetInt64(0), row.GetString(1), LigatureCaller.KindOf(row.GetString(2)), row.GetBoolean(3),
            row.GetDouble(4), row.GetFieldValue<byte[]>(5));
    }
}
