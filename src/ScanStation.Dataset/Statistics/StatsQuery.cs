namespace ScanStation.Dataset.Statistics;

internal enum Completeness
{
    All,
    Complete,
    Incomplete,
}

/// <summary>Which writers to count, and how to group them.</summary>
internal sealed record StatsQuery
{
    /// <summary>Each is FIELD=VALUE. A writer must have one of the values given for each field that is named.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    public Completeness Forms { get; init; }

    /// <summary>None, or the two fields to cross: rows, then columns.</summary>
    public IReadOnlyList<string> Cross { get; init; } = [];

    /// <summary>The field that groups writers for the ligature rates.</summary>
    public string? By { get; init; }

    /// <exception cref="StationException">A condition names a field or a value that no form has.</exception>
    public List<WriterProfile> Choose(WriterRoll roll)
    {
        var wanted = Where.Select(condition => Parse(condition, roll)).ToLookup(one => one.Field, one => one.Value);
        return
        [
            .. roll.Writers
                .Where(writer => Forms == Completeness.All || writer.IsComplete == (Forms == Completeness.Complete))
                .Where(writer => wanted.All(values => values.Contains(writer.AnswerTo(values.Key)))),
        ];
    }

    private static (string Field, string Value) Parse(string condition, WriterRoll roll)
    {
        if (condition.Split('=', 2) is not [var name, var value])
        {
            throw new StationException($"'{condition}' is not a filter. Write FIELD=VALUE, such as gender=female.");
        }

        var field = roll.FieldNamed(name);
        return value == Field.NoAnswer || field.Values.Contains(value)
            ? (name, value)
            : throw new StationException(
                $"The field '{name}' has no value '{value}'. Its values are {string.Join(", ", field.Values)}.");
    }
}
