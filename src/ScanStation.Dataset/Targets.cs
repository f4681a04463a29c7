using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Dataset.Statistics;

namespace ScanStation.Dataset;

/// <param name="Where">The group's answers, each as FIELD=VALUE; none for all writers.</param>
internal sealed record Target(IReadOnlyList<string> Where, int Writers);

/// <param name="Held">The group's writers who may be exported: their forms are complete, and they consented.</param>
internal sealed record TargetProgress(Target Target, int Held)
{
    public int Lacking => Math.Max(0, Target.Writers - Held);
}

/// <summary>How many writers of each group the lab wants.</summary>
internal sealed class Targets(Station station)
{
    public const int MostWriters = 1_000_000;

    private readonly Documents<List<Target>> stored = new(station, DocumentKind.Targets);

    /// <summary>Those that lack the most first.</summary>
    public List<TargetProgress> Progress()
    {
        var targets = stored.Find() ?? [];
        var writers = targets.Count > 0 ? ExportedWriters.Of(station, new ExportOptions())
            .Writers.DistinctBy(writer => writer.Person).ToList() : [];
        return
        [
            .. targets
                .Select(target => new TargetProgress(target, writers.Count(writer => IsIn(target, writer))))
                .OrderByDescending(progress => progress.Lacking),
        ];
    }

    /// <summary>Takes the place of the group's earlier target. No writers means no target.</summary>
    public void Set(IEnumerable<string> where, int writers)
    {
        if (writers is < 0 or > MostWriters)
        {
            throw new StationException(Say.BadCount(MostWriters, writers));
        }

        List<string> group = [.. where.Distinct().Order(StringComparer.Ordinal)];
        var known = WriterList.AskedFields(station)
            .SelectMany(field => field.Values.Append(Field.NoAnswer), (field, value) => $"{field.Name}={value}");
        if (writers > 0 && group.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new StationException(Say.NoFormHasAnswer(unknown));
        }

        Target[] added = writers > 0 ? [new Target(group, writers)] : [];
        stored.Change("", targets => [.. targets?.Where(target => !target.Where.SequenceEqual(group)) ?? [], .. added]);
    }

    private static bool IsIn(Target target, ExportWriter writer) => target.Where
        .Select(condition => condition.Split('=', 2))
        .All(halves => (writer.Answers.GetValueOrDefault(halves[0]) ?? Field.NoAnswer) == halves[^1]);
}
