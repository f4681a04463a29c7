using ScanStation.Dataset.Statistics;

namespace ScanStation.Dataset;

internal enum Completeness
{
    All,
    Complete,
    Incomplete,
}

/// <summary>Which writers to count, and how to group them.</summary>
internal sealed record StatsQuery
{
    /// <summary>Each is FIELD=VALUE,VALUE. A writer must have one of the values of each field named.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    public Completeness Forms { get; init; }

    /// <summary>None, or the two fields to cross: rows, then columns.</summary>
    public IReadOnlyList<string> Cross { get; init; } = [];

    /// <summary>The field that groups writers for the ligature rates.</summary>
    public string? By { get; init; }

    /// <exception cref="StationException">A condition names a field or a value that no form has.</exception>
    public List<WriterProfile> Choose(WriterList roll)
    {
        var wanted = Where.SelectMany(condition => Parse(condition, roll)).ToLookup(one => one.Field, one => one.Value);
        return
        [
            .. roll.Writers
                .Where(writer => Forms == Completeness.All || writer.IsComplete == (Forms == Completeness.Complete))
                .Where(writer => wanted.All(values => values.Contains(writer.AnswerTo(values.Key)))),
        ];
    }

    private static IEnumerable<(string Field, string Value)> Parse(string condition, WriterList roll)
    {
        if (condition.Split('=', 2) is not [var name, var given])
        {
            throw new StationException(Say.BadFilter(condition));
        }

        var known = roll.FieldNamed(name).Values;
        var values = known.Contains(given) ? [given] : given.Split(',', StringSplitOptions.TrimEntries);
        return values.Except([.. known, Field.NoAnswer]).FirstOrDefault() is { } unknown
            ? throw new StationException(Say.NoSuchAnswer(unknown, name, string.Join(", ", known)))
            : values.Select(value => (name, value));
    }
}
