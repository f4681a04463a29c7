using System.Text;
using System.Text.Json;
using ScanStation.Dataset.Exports.Formats;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms;

namespace ScanStation.Dataset.Exports.Filing;

/// <summary>
/// Brings one folder up to date: first the files of writers who changed, then the lists, and last the removals, so
/// that a list never names a file that is not there.
/// </summary>
internal sealed class ExportRun(
    Station station, ExportFolder folder, ExportOptions options, FileCheck check, RowMemory memory)
{
    /// <summary>Raised whenever the same records give other files, so that existing exports are made again.</summary>
    private const int Version = 6;

    /// <summary>The part that holds the lists. No writer's name has an underscore.</summary>
    private const string Shared = "_lists";

    private readonly ExportFormat format = ExportFormat.Named(options.Format);
    private readonly string recipe = $"{Version} {JsonSerializer.Serialize(options)}";

    private WriterRows Rows => field ??= new WriterRows(folder, format.ListsOf("").Count, memory);

    public ExportSummary Run(ExportedWriters exported, Action<Message>? report, CancellationToken cancellation)
    {
        var earlier = ExportIndex.Read(folder);
        if (earlier is not null && earlier.Options.Format != format.Name)
        {
            throw new StationException(Say.OtherFormatInFolder(folder.Root, earlier.Options.Format, format.Name));
        }

        if (earlier is null)
        {
            new ExportIndex(options, new Dictionary<string, IndexedWriter>()).Write(folder);
        }

        var before = earlier?.Writers ?? new Dictionary<string, IndexedWriter>();
        var held = PutWriters(exported, before, report, cancellation);
        foreach (var gone in before.Keys.Union(folder.Unsettled()).Except(held.Keys.Append(Shared)))
        {
            folder.Drop(gone);
            Rows.Drop(gone);
        }

        var manifest = Manifest.Of(options, exported, held);
        var warnings = PutShared(manifest, held);
        new ExportIndex(options, held).Write(folder);
        folder.Settle();
        return new ExportSummary(
            format.Name, folder.Root, manifest.Forms.Count, manifest.Splits.Sum(split => split.Samples),
            manifest.Splits, manifest.LeftOut, warnings, folder.Written, folder.Removed);
    }

    private Dictionary<string, IndexedWriter> PutWriters(
        ExportedWriters exported,
        IReadOnlyDictionary<string, IndexedWriter> before,
        Action<Message>? report,
        CancellationToken cancellation)
    {
        using var connection = PlainSql.Connect(station);
        var stamps = WriterDigests.Read(connection);
        var unsettled = folder.Unsettled().ToHashSet();
        var held = new Dictionary<string, IndexedWriter>();
        foreach (var writer in exported.Writers)
        {
            cancellation.ThrowIfCancellationRequested();
            report?.Invoke(Say.ExportingWriter(held.Count + 1, exported.Writers.Count));
            var name = writer.Part;
            var stamp = StampOf(writer, stamps.GetValueOrDefault(writer.Id), exported.Texts);
            var isCurrent = before.GetValueOrDefault(name)?.Stamp == stamp
                && !unsettled.Contains(name)
                && Rows.Has(name, before[name])
                && folder.IsIntact(name, check);
            held[name] =
                isCurrent ? before[name] : PutWriter(name, WriterSamples.Read(station, writer), exported.Texts);
        }

        return held;
    }

    private IndexedWriter PutWriter(string name, WriterSamples samples, TextSplits? splits)
    {
        var leftOut = new Omissions();
        var (entries, texts) = (new List<ExportEntry>(), new List<string>());
        foreach (var sample in samples.Exportable(station, options, leftOut, format.TakesAnyText, splits))
        {
            entries.AddRange(format.EntriesOf(sample));
            texts.AddRange(sample.Texts);
        }

        folder.Put(name, entries.ConvertAll(entry => entry.Files.Select(PlannedFile.Of).ToList()));
        Rows.Keep(name, entries, texts);

        // A repair brings a crop back without changing its record.
        var stamp = leftOut.ContainsKey(Omission.DamagedCrop) ? null : StampOf(samples.Writer, samples.Stamp, splits);
        return new IndexedWriter(stamp, entries.Count, leftOut, folder.DigestOf(ExportFolder.ChecksumsPath(name)));
    }

    private string StampOf(ExportWriter writer, string? samples, TextSplits? splits) =>
        Serial.Of($"{recipe} {JsonSerializer.Serialize(writer)} {samples} {splits?.Stamp}", length: 20);

    private List<Message> PutShared(Manifest manifest, Dictionary<string, IndexedWriter> held)
    {
        var names = manifest.Writers.ToLookup(
            writer => writer.Split, writer => Path.GetFileNameWithoutExtension(writer.Checksums));
        HashSet<string> UsedIn(IEnumerable<string> split, Func<Vocabulary, string[]> part) =>
            [.. split.SelectMany(name => part(Rows.VocabularyOf(name, held[name])))];

        var symbols = names.ToDictionary(split => split.Key, split => UsedIn(split, used => used.Symbols));
        var texts = names.ToDictionary(split => split.Key, split => UsedIn(split, used => used.Texts));
        var allSymbols = symbols.Values.SelectMany(used => used).Distinct().Order(StringComparer.Ordinal).ToList();
        List<Message> warnings =
        [
            .. manifest.Splits.Where(_ => manifest.Writers.Count > 0)
                .Select(split => symbols.TryGetValue(split.Name, out var used)
                    ? format.WarningOf(split.Name, allSymbols.Count - used.Count)
                    : Say.EmptySplit(SplitScheme.InWords(split.Name)))
                .OfType<Message>(),
        ];
        ExportFile[] descriptions =
        [
            .. format.TablesOf(allSymbols),
            DatasetCard.Of(format, manifest, texts, warnings),
            ExportIndex.JsonFile(Manifest.FileName, manifest),
        ];
        var files = descriptions.Select(PlannedFile.Of).Concat(names.SelectMany(ListsOf));
        folder.Put(Shared, [.. files.Select(file => new[] { file })]);
        return warnings;
    }

    private IEnumerable<PlannedFile> ListsOf(IGrouping<string, string> split) =>
        format.ListsOf(split.Key).Select((list, number) => PlannedFile.Of(
            list.Path, split.Select(name => Rows.Read(name, number)).Prepend(Encoding.UTF8.GetBytes(list.Heading))));
}
