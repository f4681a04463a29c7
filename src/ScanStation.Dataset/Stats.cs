using ScanStation.Dataset.Statistics;
using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Dataset;

/// <summary>What a station has collected. The property names are those of the JSON that <c>stats</c> prints.</summary>
internal sealed class Stats
{
    private const string VariantsSql = """
        SELECT d.Name, d.Id, page.value ->> 'variant', d.IsRetired FROM Designs d, json_each(d.Json, '$.pages') page
        GROUP BY 2, 3 ORDER BY 1, d.CreatedAt, 3
        """;

    private const string PrintedSql = "SELECT DesignId, Variant, count(*) FROM PrintedForms GROUP BY 1, 2";

    private readonly Tally all = new();

    private Stats(SqliteConnection connection, StatsQuery query)
    {
        var roll = WriterList.Read(connection);
        var writers = query.Choose(roll).FindAll(writer => writer.Verdict.IsCounted);
        Held = HeldCount.Of(roll.Writers);
        Forms = WriterCount.Of(writers);

        // A person with several forms counts once, with the answers of a complete one.
        var people = writers.OrderByDescending(writer => writer.IsComplete).DistinctBy(writer => writer.Person)
            .ToList();
        Writers = people.Count;
        SyntheticWriters = writers.Count(writer => writer.IsSynthetic);
        Fields = [.. roll.Fields.Select(field => FieldCounts.Of(field, people))];
        Cross = query.Cross switch
        {
            [] => null,
            [var rows, var columns] => CrossTable.Of(roll.FieldNamed(rows), roll.FieldNamed(columns), people),
            _ => throw new StationException(Say.CrossNeedsTwoFields),
        };
        LigaturesBy = query.By is null ? null : FieldCounts.Of(roll.FieldNamed(query.By), writers);
        Ligatures = CountWriting(connection, writers);
        Variants = CountVariants(connection, writers);
    }

    /// <summary>People, however many forms each filled in.</summary>
    public int Writers { get; }

    /// <summary>Every cell of their accepted pages, whatever its status.</summary>
    public int Samples =>
        SamplesByStatus.Ok + SamplesByStatus.Empty + SamplesByStatus.Flagged + SamplesByStatus.Rejected;

    /// <summary>Only the answers that someone gave.</summary>
    public Dictionary<string, Dictionary<string, int>> ByAnswer => Fields.ToDictionary(
        counts => counts.Field,
        counts => counts.Answers
            .Where(answer => answer.Value != Field.NoAnswer && answer.Writers.Total > 0)
            .ToDictionary(answer => answer.Value, answer => answer.Writers.Total));

    public WriterCount Forms { get; }

    /// <summary>Of the whole station, whatever the query.</summary>
    public HeldCount Held { get; }

    public int SyntheticWriters { get; }

    public IReadOnlyList<FieldCounts> Fields { get; }

    public CrossTable? Cross { get; }

    public SampleCounts SamplesByStatus => SampleCounts.Of(all);

    /// <summary>For each kind of doubt, the flagged samples that have it, the commonest first.</summary>
    public Dictionary<DoubtKind, int> Doubts => Enum.GetValues<DoubtKind>()
        .Select(kind => (Kind: kind, Samples: all[TallyKey.Of(kind)]))
        .Where(count => count.Samples > 0)
        .OrderByDescending(count => count.Samples)
        .ToDictionary();

    public int Lines => all[TallyKey.Of(SegmentLevel.Line)];

    public int Words => all[TallyKey.Of(SegmentLevel.Word)];

    public int SubWords => all[TallyKey.Of(SegmentLevel.SubWord)];

    public int Letters => all[TallyKey.Of(SegmentLevel.Letter)];

    /// <summary>LUCIDAH's 36.</summary>
    public IReadOnlyList<LetterCounts> ByLetter => [.. Alphabet.Characters.Select(one => LetterCounts.Of(one, all))];

    /// <summary>The digits and the Persian and Urdu letters that somebody wrote.</summary>
    public IReadOnlyList<LetterCounts> ByOtherLetter =>
    [
        .. Alphabet.Further.Where(
            one => one.Shapes.Any(shape => all[TallyKey.Of(new CharacterShape(one.Value, shape))] > 0))
            .Select(one => LetterCounts.Of(one, all)),
    ];

    /// <summary>With a tatweel on each joined side.</summary>
    public IReadOnlyList<string> MissingShapes =>
        [.. Alphabet.Shapes.Where(shape => all[TallyKey.Of(shape)] == 0).Select(shape => shape.ToString())];

    /// <summary>The writer groups of <see cref="Ligatures"/>.</summary>
    public FieldCounts? LigaturesBy { get; }

    /// <summary>The pair that was written most often comes first.</summary>
    public IReadOnlyList<PairRates> Ligatures { get; }

    public IReadOnlyList<VariantCount> Variants { get; }

    /// <exception cref="StationException">The query names a field or a value that no form has.</exception>
    public static Stats Of(Station station, StatsQuery query)
    {
        // One transaction, so that all counts are of one moment while pages arrive.
        using var connection = PlainSql.Connect(station);
        using var snapshot = connection.BeginTransaction(deferred: true);
        return new Stats(connection, query);
    }

    private static List<VariantCount> CountVariants(SqliteConnection connection, List<WriterProfile> writers)
    {
        var returned = writers.ToLookup(writer => (writer.DesignId, writer.Variant));
        var printed = connection.Rows(PrintedSql)
            .ToDictionary(row => (row.GetString(0), row.GetInt32(1)), row => row.GetInt32(2));
        return
        [
            .. from row in connection.Rows(VariantsSql)
               let key = (Id: row.GetString(1), Variant: row.GetInt32(2))
               where !row.GetBoolean(3) || returned.Contains(key)
               let count = WriterCount.Of(returned[key])
               select new VariantCount(row.GetString(0), key.Id, key.Variant, printed.GetValueOrDefault(key), count),
        ];
    }

    private List<PairRates> CountWriting(SqliteConnection connection, List<WriterProfile> writers)
    {
        var groups = (LigaturesBy?.Values() ?? []).ToDictionary(value => value, _ => new Tally());
        var tallyOf = writers.ToDictionary(
            writer => writer.Id, writer => LigaturesBy is null ? all : groups[writer.AnswerTo(LigaturesBy.Field)]);
        foreach (var (writer, counts) in PageTallies.OfAcceptedPages(connection))
        {
            tallyOf.GetValueOrDefault(writer)?.Add(counts);
        }

        foreach (var group in groups.Values)
        {
            all.Add(group.ToBytes());
        }

        var rates = all.Pairs.Select(pair => new PairRates(
            pair,
            LigatureRate.Of(pair, all),
            groups.ToDictionary(group => group.Key, group => LigatureRate.Of(pair, group.Value))));
        return [.. rates.OrderByDescending(rate => rate.All.Written).ThenBy(rate => rate.Pair, StringComparer.Ordinal)];
    }
}
