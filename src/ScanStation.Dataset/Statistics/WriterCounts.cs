using ScanStation.Store.Gating;

namespace ScanStation.Dataset.Statistics;

/// <summary>A number of writers, with those whose forms lack a page apart.</summary>
internal readonly record struct WriterCount(int Complete, int Incomplete)
{
    public int Total => Complete + Incomplete;

    public static WriterCount Of(IEnumerable<WriterProfile> writers)
    {
        var byCompleteness = writers.ToLookup(writer => writer.IsComplete);
        return new WriterCount(byCompleteness[true].Count(), byCompleteness[false].Count());
    }
}

internal sealed record AnswerCount(string Value, WriterCount Writers);

/// <summary>One block of Table X of Elarian et al., "LUCIDAH": the writers by their answer to one question.</summary>
/// <param name="Answers">Every value of the form, then <see cref="Field.NoAnswer"/> if anyone gave none.</param>
internal sealed record FieldCounts(string Field, IReadOnlyList<AnswerCount> Answers)
{
    public static FieldCounts Of(Field field, IEnumerable<WriterProfile> writers)
    {
        var groups = writers.ToLookup(writer => writer.AnswerTo(field.Name));
        var values = field.Values.Union(groups.Select(group => group.Key).OrderDescending(StringComparer.Ordinal));
        return new(field.Name, [.. values.Select(value => new AnswerCount(value, WriterCount.Of(groups[value])))]);
    }

    public IReadOnlyList<string> Values() => [.. Answers.Select(answer => answer.Value)];
}

/// <summary>The writers by their answers to two questions.</summary>
/// <param name="Cells">For each row's value, the count for each column's value.</param>
internal sealed record CrossTable(FieldCounts Rows, FieldCounts Columns, WriterCount[][] Cells)
{
    public static CrossTable Of(Field rowField, Field columnField, IReadOnlyList<WriterProfile> writers)
    {
        var (rows, columns) = (FieldCounts.Of(rowField, writers), FieldCounts.Of(columnField, writers));
        var groups = writers.ToLookup(writer => (writer.AnswerTo(rowField.Name), writer.AnswerTo(columnField.Name)));
        var cells = rows.Values()
            .Select(row => columns.Values().Select(column => WriterCount.Of(groups[(row, column)])).ToArray());
        return new CrossTable(rows, columns, [.. cells]);
    }
}

/// <summary>How many forms of one variant were printed, and how many came back.</summary>
internal sealed record VariantCount(string Design, string DesignId, int Variant, int Printed, WriterCount Writers);

/// <summary>The writers who may not be exported.</summary>
/// <param name="Uncounted">Those of them whom the statistics leave out.</param>
/// <param name="Because">For each reason, how many it holds. A writer may have several.</param>
internal sealed record HeldCount(int Writers, int Uncounted, IReadOnlyDictionary<HoldKind, int> Because)
{
    public static HeldCount Of(IEnumerable<WriterProfile> writers)
    {
        var held = writers.Select(writer => writer.Verdict).Where(verdict => !verdict.MayGoOut).ToList();
        var because = held.SelectMany(verdict => verdict.HeldBecause).Order().CountBy(kind => kind);
        return new HeldCount(held.Count, held.Count(verdict => !verdict.IsCounted), because.ToDictionary());
    }
}
