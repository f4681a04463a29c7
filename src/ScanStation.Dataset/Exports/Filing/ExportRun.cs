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
    private const int Version = 8;

    /// <summary>The part that holds the lists. No writer's name has an underscore.</summary>
    private const string Shared = "_lists";

    private readonly ExportFormat format = ExportFormat.Named(options.Format);
    private readonly string recipe = $"{Version} {JsonSerializer.Serialize(options)}";

    private HashSet<string> rare = [];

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
        rare = [.. earlier?.Rare ?? []];
        var held = PutWriters(exported, before, report, cancellation);
        foreach (var gone in before.Keys.Union(folder.Unsettled()).Except(held.Keys.Append(Shared)))
        {
            folder.Drop(gone);
            Rows.Drop(gone);
        }

        var filled = exported.Writers.Where(writer => held[writer.Part].Samples > 0)
            .ToLookup(writer => writer.Split, writer => writer.Part);
        var vocabularies = filled.ToDictionary(split => split.Key, split => VocabularyOf(split, held));
        SetRareApart([.. vocabularies.Values], held);

        var manifest = Manifest.Of(options, exported, held, vocabularies, VolumeOf(exported, held));
        var warnings = PutShared(manifest, filled, vocabularies);
        new ExportIndex(options, held) { Rare = [.. rare.Order(StringComparer.Ordinal)] }.Write(folder);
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

    private IndexedWriter PutWriter(string name, WriterSamples samples, TextSplits splits)
    {
        var leftOut = new Omissions();
        var (entries, items) = (new List<ExportEntry>(), new List<ItemRow>());
        foreach (var sample in samples.Exportable(station, options, leftOut, format.TakesAnyText, splits))
        {
            var own = format.EntriesOf(sample).ToList();
            entries.AddRange(own);
            items.AddRange(own.Select(entry => ItemRow.Of(entry, sample.Record)));
        }

        PlannedFile Placed(ExportFile file) => PlannedFile.Of(file with { Path = format.Place(file.Path, rare) });
        folder.Put(name, entries.ConvertAll(entry => entry.Files.Select(Placed).ToList()));
        Rows.Keep(name, entries, items);

        // A repair brings a crop back without changing its record.
        var stamp = leftOut.ContainsKey(Omission.DamagedCrop) ? null : StampOf(samples.Writer, samples.Stamp, splits);
        return new IndexedWriter(stamp, entries.Count, leftOut, folder.DigestOf(ExportFolder.ChecksumsPath(name)))
        {
            Volume = Volume.Of(items),
        };
    }

    // The words of one cell may lie in several splits.
    private Volume VolumeOf(ExportedWriters exported, Dictionary<string, IndexedWriter> held) => exported.Writers
        .GroupBy(writer => writer.Id, writer => writer.Part)
        .Select(parts => options.SameWriters
            ? Volume.Of([.. parts.SelectMany(part => WriterRows.ItemsOf(folder, part))])
            : held[parts.Single()].Volume)
        .Aggregate(Volume.None, (sum, own) => sum.Plus(own));

    private Vocabulary VocabularyOf(IEnumerable<string> names, Dictionary<string, IndexedWriter> held)
    {
        var own = names.Select(name => Rows.VocabularyOf(name, held[name])).ToList();
        var symbols = own.SelectMany(used => used.Symbols).Distinct();
        var texts = own.SelectMany(used => used.Texts).Distinct();
        return new Vocabulary([.. symbols], [.. texts]);
    }

    // Which symbols are rare is known only when all writers are there, so their files are moved afterwards.
    private void SetRareApart(List<Vocabulary> splits, Dictionary<string, IndexedWriter> held)
    {
        var changed = rare;
        var uses = splits.Where(_ => format.NeedsSameSymbols).SelectMany(split => split.Symbols)
            .CountBy(symbol => symbol);
        rare = [.. uses.Where(symbol => symbol.Value < splits.Count).Select(symbol => symbol.Key)];
        changed.SymmetricExceptWith(rare);
        var moving = held.Keys.Where(name => changed.Overlaps(Rows.VocabularyOf(name, held[name]).Symbols)).ToList();
        foreach (var name in moving)
        {
            folder.Move(name, path => format.Place(path, rare));
            held[name] = held[name] with { Checksums = folder.DigestOf(ExportFolder.ChecksumsPath(name)) };
        }
    }

    private string StampOf(ExportWriter writer, string? samples, TextSplits splits) =>
        Serial.Of($"{recipe} {JsonSerializer.Serialize(writer)} {samples} {splits.Stamp}", length: 20);

    private List<Message> PutShared(
        Manifest manifest, ILookup<string, string> names, Dictionary<string, Vocabulary> vocabularies)
    {
        var allSymbols = vocabularies.Values.SelectMany(used => used.Symbols).Distinct().Order(StringComparer.Ordinal)
            .ToList();
        List<Message> warnings =
        [
            .. from split in manifest.Splits
               where names.Count > 0 && !names.Contains(split.Name)
               select Say.EmptySplit(SplitScheme.InWords(split.Name)),
        ];
        warnings.AddRange(rare.Count > 0 ? [Say.RareClasses(rare.Count)] : []);
        ExportFile[] descriptions =
        [
            .. format.TablesOf(allSymbols),
            DatasetCard.Of(format, manifest, warnings),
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
