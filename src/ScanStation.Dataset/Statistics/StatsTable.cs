using ScanStation.Store.Gating;

namespace ScanStation.Dataset.Statistics;

/// <summary>Part of the statistics as rows and columns, for a terminal or a spreadsheet.</summary>
/// <param name="Name">The stem of its CSV file.</param>
internal sealed record StatsTable(string Name, string[] Headings, IReadOnlyList<object?[]> Rows)
{
    public static IReadOnlyList<StatsTable> AllOf(Stats stats) =>
    [
        Writers(stats), .. stats.Cross is null ? [] : new[] { Cross(stats.Cross) },
        Totals(stats), Letters(stats), Ligatures(stats.Ligatures, stats.LigaturesBy), Variants(stats), Doubts(stats),
    ];

    public static StatsTable Writers(Stats stats) => new(
        "writers",
        ["Field", "Answer", "Complete", "Incomplete", "Total"],
        [
            .. from counts in stats.Fields
               from answer in counts.Answers
               select Row([counts.Field, Shown(answer.Value)], answer.Writers),
            Row(["(all)", null], stats.Forms),
        ]);

    public static StatsTable EachOf(IEnumerable<WriterProfile> writers, IReadOnlyList<Field> fields)
    {
        object?[] RowOf(WriterProfile writer) =>
        [
            writer.Id, writer.DesignId, writer.Variant, writer.IsComplete ? 1 : 0, writer.IsSynthetic ? 1 : 0,
            .. fields.Select(field => writer.AnswerTo(field.Name)),
            string.Join(' ', writer.Verdict.HeldBecause.Select(StoredName<HoldKind>.Of)),
        ];

        return new(
            "each-writer",
            ["Writer", "Version", "Variant", "Complete", "Synthetic", .. fields.Select(field => field.Name), "Held"],
            [.. writers.Select(RowOf)]);
    }

    public static StatsTable Cross(CrossTable cross) => new(
        "cross",
        [cross.Rows.Field, cross.Columns.Field, "Complete", "Incomplete", "Total"],
        [
            .. from row in cross.Rows.Values().Index()
               from column in cross.Columns.Values().Index()
               select Row([Shown(row.Item), Shown(column.Item)], cross.Cells[row.Index][column.Index]),
        ]);

    public static StatsTable Totals(Stats stats) => new(
        "totals",
        ["What", "Count"],
        [
            ["Samples ok", stats.SamplesByStatus.Ok], ["Samples empty", stats.SamplesByStatus.Empty],
            ["Samples flagged", stats.SamplesByStatus.Flagged], ["Samples rejected", stats.SamplesByStatus.Rejected],
            ["Lines", stats.Lines], ["Words", stats.Words], ["Sub-words", stats.SubWords], ["Letters", stats.Letters],
            ["Writers held", stats.Held.Writers],
            .. stats.Held.Because.Select(
                object?[] (held) => [$"Writers held: {StoredName<HoldKind>.Of(held.Key)}", held.Value]),
        ]);

    public static StatsTable Doubts(Stats stats) => new(
        "doubts",
        ["Kind", "Flagged samples"],
        [.. stats.Doubts.Select(object?[] (doubt) => [StoredName<DoubtKind>.Of(doubt.Key), doubt.Value])]);

    public static StatsTable Letters(Stats stats) => new(
        "letters",
        ["Label", "Alone", "Beginning", "Middle", "End", "Letter"],
        [
            .. from row in stats.ByLetter.Concat(stats.ByOtherLetter)
               select new object?[] { row.Label, row.Alone, row.Beginning, row.Middle, row.End, row.Letter },
        ]);

    public static StatsTable Ligatures(IEnumerable<PairRates> pairs, FieldCounts? groups) => new(
        "ligatures",
        [groups?.Field ?? "Writers", "Written", "Ligatures", "Rate", "Pair"],
        [
            .. from pair in pairs
               from writers in pair.Groups.Prepend(new("(all)", pair.All))
               let rate = writers.Value
               where rate.Written > 0
               select new object?[] { Shown(writers.Key), rate.Written, rate.Ligatures, rate.Rate, pair.Pair },
        ]);

    public static StatsTable Variants(Stats stats) => new(
        "variants",
        ["Design", "Version", "Variant", "Printed", "Complete", "Incomplete", "Total"],
        [.. stats.Variants.Select(one => Row([one.Design, one.DesignId, one.Variant, one.Printed], one.Writers))]);

    private static string Shown(string value) => value == Field.NoAnswer ? "(no answer)" : value;

    private static object?[] Row(object?[] names, WriterCount count) =>
        [.. names, count.Complete, count.Incomplete, count.Total];
}
