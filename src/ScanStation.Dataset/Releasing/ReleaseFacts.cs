using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Statistics;
using ScanStation.Forms.Designs;

namespace ScanStation.Dataset.Releasing;

/// <summary>A label of the station, and whether a person decided it.</summary>
/// <param name="Name">The cell's id, or the question's field.</param>
internal sealed record StoredLabel(string Writer, string Name, bool IsChecked);

/// <summary>What the station knows about the writers of an export, beyond its manifest.</summary>
internal sealed record ReleaseFacts(
    IReadOnlyList<FieldCounts> Groups,
    ILookup<string, WriterProfile> WritersByDesign,
    IReadOnlyList<StoredLabel> Cells,
    IReadOnlyList<StoredLabel> Ligatures,
    IReadOnlyList<StoredLabel> Answers)
{
    private const string CellsSql = "SELECT writer, cell, reviewed, part FROM v_samples WHERE status = 'ok'";

    private const string LigaturesSql =
        "SELECT s.writer, cell, l.reviewed, part FROM v_ligatures l JOIN v_samples s USING (sample)";

    private const string AnswersSql = "SELECT writer, field, reviewed, NULL FROM v_answers";

    public static ReleaseFacts Of(Station station, Manifest manifest)
    {
        var ids = manifest.Writers.Select(writer => writer.Id).ToHashSet();
        var parts = manifest.Options.Parts;
        using var connection = PlainSql.Connect(station);
        using var snapshot = connection.BeginTransaction(deferred: true);
        bool IsTaken(string part) => parts.Count == 0 || parts.Contains(Enum.Parse<Part>(part, ignoreCase: true));
        List<StoredLabel> Read(string sql) =>
        [
            .. from row in connection.Rows(sql)
               where ids.Contains(row.GetString(0)) && (row.IsDBNull(3) || IsTaken(row.GetString(3)))
               select new StoredLabel(row.GetString(0), row.GetString(1), row.GetBoolean(2)),
        ];

        var roll = WriterList.Read(connection);
        var writers = roll.Writers.Where(writer => ids.Contains(writer.Id)).ToList();
        var questions = roll.Fields.Where(field => field.Name != Choice.ConsentField);
        return new ReleaseFacts(
            [.. questions.Select(field => FieldCounts.Of(field, writers))],
            writers.ToLookup(writer => writer.DesignId),
            Read(CellsSql),
            Read(LigaturesSql),
            Read(AnswersSql));
    }
}
