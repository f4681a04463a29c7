using ScanStation.Dataset.Checking;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Handwriting;
using ScanStation.Store.Gating;

namespace ScanStation.Dataset;

/// <summary>Draws labels at random for a person to judge, and keeps the verdicts. The newest draw counts.</summary>
internal sealed class SpotChecks(Station station) : IHolder
{
    public const int MostDrawn = 2_000;

    /// <summary>A withdrawal waits for a draw to end, and then takes its writer out of it.</summary>
    private const string LockName = "spot-checks";

    private readonly Documents<SpotCheck> stored = new(station, DocumentKind.SpotCheck);

    /// <summary>Null before the first draw, and once another version of the method makes the labels.</summary>
    public SpotCheck? Current() =>
        All().LastOrDefault() is { SegmenterVersion: Segmenter.Version } newest ? newest : null;

    /// <param name="count">Of each kind.</param>
    public SpotCheck Draw(int count, Action<Message>? report = null, CancellationToken cancellation = default)
    {
        if (count is < 1 or > MostDrawn)
        {
            throw new StationException(Say.BadCount(MostDrawn, count));
        }

        using var turn = FileLock.Take(station, LockName, cancellation);
        var writers = ExportedWriters.Of(station, SpotLabels.Everything).Writers;
        var hats = Enum.GetValues<SpotKind>().ToDictionary(kind => kind, _ => new PriorityQueue<SpotItem, double>());
        foreach (var (i, writer) in writers.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            report?.Invoke(Say.DrawingFromWriter(i + 1, writers.Count));
            foreach (var label in SpotLabels.Of(station, WriterSamples.Read(station, writer), withInk: false))
            {
                // Each label gets a random lot, and the highest lots stay.
                var hat = hats[label.Item.Kind];
                hat.Enqueue(label.Item, Random.Shared.NextDouble());
                if (hat.Count > count)
                {
                    hat.Dequeue();
                }
            }
        }

        var drawn = hats.Values.SelectMany(hat => hat.UnorderedItems).OrderBy(lot => lot.Priority);
        var check = new SpotCheck(
            All().Count + 1, DateTime.UtcNow, Segmenter.Version,
            [.. writers.Select(writer => Withdrawal.IdOf(writer.Id))], [.. drawn.Select(lot => lot.Element)]);
        return check.Items.Count > 0
            ? stored.Change(KeyOf(check), _ => check)
            : throw new StationException(Say.NothingToCheck);
    }

    /// <summary>The drawn labels that are not judged yet, in their order, without those that have changed.</summary>
    public IEnumerable<SpotLabel> Waiting(SpotCheck check, SpotKind kind) =>
        Labels(check, item => item.Kind == kind && item.IsWrong is null);

    /// <summary>Some of the drawn labels, as far as they would still be exported as they were drawn.</summary>
    public IEnumerable<SpotLabel> Labels(SpotCheck check, Func<SpotItem, bool> isWanted)
    {
        var writers = ExportedWriters.Of(station, SpotLabels.Everything).Writers
            .ToDictionary(writer => Withdrawal.IdOf(writer.Id));
        return
            from item in check.Items
            where isWanted(item) && writers.ContainsKey(item.Writer)
            let samples = WriterSamples.Read(station, writers[item.Writer], item.SampleId)
            from label in SpotLabels.Of(station, samples, withInk: true)
            where (label.Item.Key, label.Item.Text) == (item.Key, item.Text)
            select label;
    }

    /// <summary>Keeps verdicts on the current draw. A label that anybody found wrong is wrong.</summary>
    public void Keep(int number, IEnumerable<SpotItem> judged)
    {
        var verdicts = judged.ToDictionary(item => item.Key);
        SpotItem Judged(SpotItem item) => item.IsWrong == true ? item : verdicts.GetValueOrDefault(item.Key, item);
        stored.Change(KeyOf(Numbered(number)), check => check! with { Items = [.. check.Items.Select(Judged)] });
    }

    /// <exception cref="StationException">That draw is not the current one.</exception>
    public SpotCheck Numbered(int number) => Current() is { } check && check.Number == number
        ? check
        : throw new StationException(Say.DrawnAgainMeanwhile);

    public IEnumerable<string> FindTraces(Clearance clearance) => All()
        .Where(check => check.Items.Any(item => clearance.IsErased(item.PageId)))
        .Select(_ => station.DatabasePath);

    public void EraseTraces(Clearance clearance, ICollection<Message> notes)
    {
        using var turn = FileLock.Take(station, LockName);
        var now = Clearance.Read(station, withConsent: false);
        foreach (var (key, _) in stored.All())
        {
            stored.Change(
                key, check => check! with { Items = [.. check.Items.Where(item => !now.IsErased(item.PageId))] });
        }
    }

    private static string KeyOf(SpotCheck check) => $"{check.Number:0000}";

    private List<SpotCheck> All() => stored.All().ConvertAll(check => check.Value);
}
