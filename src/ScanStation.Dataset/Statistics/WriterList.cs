using ScanStation.Forms.Designs;
using ScanStation.Store.Gating;

namespace ScanStation.Dataset.Statistics;

/// <summary>A question of a form, with the values of its tick boxes in the form's order.</summary>
internal sealed record Field(string Name, IReadOnlyList<string> Values)
{
    /// <summary>Stands for a question that was not answered, or not asked.</summary>
    public const string NoAnswer = "";
}

internal sealed record WriterProfile(
    string Id, string DesignId, int Variant, bool IsComplete, bool IsSynthetic, WriterVerdict Verdict)
{
    public required IReadOnlyList<int> MissingPages { get; init; }

    public required string Person { get; init; }

    public Dictionary<string, string> Answers { get; } = [];

    /// <summary>For statistics, which show only the consent of a writer who is not counted.</summary>
    public string AnswerTo(string field) => Verdict.IsCounted || field == Choice.ConsentField
        ? Answers.GetValueOrDefault(field, Field.NoAnswer)
        : Field.NoAnswer;
}

/// <summary>Every writer with an accepted page, and the questions that their forms asked.</summary>
internal sealed record WriterList(IReadOnlyList<Field> Fields, IReadOnlyList<WriterProfile> Writers)
{
    private const string WritersSql = """
        SELECT Id, DesignId, Variant, IsComplete, IsSynthetic, PageCount FROM Writers
        WHERE IsComplete OR EXISTS (SELECT 1 FROM Pages WHERE WriterId = Writers.Id AND Status = 'accepted')
        ORDER BY Id
        """;

    private const string PagesOfIncompleteSql = """
        SELECT w.Id, p.Number FROM Writers w CROSS JOIN Pages p ON p.WriterId = w.Id
        WHERE NOT w.IsComplete AND p.Status = 'accepted'
        """;

    private const string AnswersSql = """
        SELECT p.WriterId, a.Field, a.Value FROM Pages p JOIN Answers a ON a.PageId = p.Id
        WHERE p.Status = 'accepted' AND a.Value IS NOT NULL
        """;

    private const string ChoicesSql = """
        SELECT DISTINCT choice.value ->> 'field', choice.value ->> 'value'
        FROM Designs d, json_each(d.Json, '$.pages') page, json_each(page.value, '$.choices') choice
        WHERE d.Id IN (SELECT DesignId FROM Writers) OR ($1 AND NOT d.IsRetired)
        """;

    public static WriterList Read(SqliteConnection connection)
    {
        var (gate, people) = (Gate.Read(connection), People.Read(connection));
        var pages = connection.Rows(PagesOfIncompleteSql).ToLookup(row => row.GetString(0), row => row.GetInt32(1));
        var writers = connection.Rows(WritersSql)
            .Select(row => new WriterProfile(
                row.GetString(0), row.GetString(1), row.GetInt32(2), row.GetBoolean(3), row.GetBoolean(4),
                gate.On(row.GetString(0)))
            {
                Person = people.Of(row.GetString(0)),
                MissingPages = row.GetBoolean(3)
                        ? []
                        : [.. Enumerable.Range(1, row.GetInt32(5)).Except(pages[row.GetString(0)])],
            })
            .ToList();
        var byId = writers.ToDictionary(writer => writer.Id);
        foreach (var row in connection.Rows(AnswersSql))
        {
            byId[row.GetString(0)].Answers.TryAdd(row.GetString(1), row.GetString(2));
        }

        return new WriterList(FieldsOf(connection), writers);
    }

    public static WriterList Read(Station station)
    {
        using var connection = PlainSql.Connect(station);
        using var snapshot = connection.BeginTransaction(deferred: true);
        return Read(connection);
    }

    public static List<Field> FieldsOf(Station station)
    {
        using var connection = PlainSql.Connect(station);
        return FieldsOf(connection);
    }

    /// <summary>The questions that group writers, also those of forms that have not come back yet.</summary>
    public static List<Field> AskedFields(Station station)
    {
        using var connection = PlainSql.Connect(station);
        return FieldsOf(connection, withUnanswered: true).FindAll(field => field.Name != Choice.ConsentField);
    }

    /// <exception cref="StationException">No form asks this.</exception>
    public Field FieldNamed(string name) => Fields.FirstOrDefault(field => field.Name == name)
        ?? throw new StationException(Fields.Count == 0
            ? Say.NoFieldsYet(name)
            : Say.NoSuchField(name, string.Join(", ", Fields.Select(field => field.Name))));

    private static List<Field> FieldsOf(SqliteConnection connection, bool withUnanswered = false) =>
    [
        .. connection.Rows(ChoicesSql, withUnanswered)
            .GroupBy(row => row.GetString(0), row => row.GetString(1))
            .Select(choices => new Field(choices.Key, [.. choices])),
    ];
}
