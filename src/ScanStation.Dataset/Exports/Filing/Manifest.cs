using System.Text.Json;
using System.Text.Json.Serialization;
using ScanStation.Dataset.Exports.Formats;
using ScanStation.Dataset.Exports.Selection;

namespace ScanStation.Dataset.Exports.Filing;

/// <param name="Checksums">The file that holds the checksums of the writer's files.</param>
/// <param name="Sha256">Of that file.</param>
internal sealed record ManifestWriter(
    string Id,
    string Person,
    string Split,
    int Samples,
    bool Synthetic,
    IReadOnlyDictionary<string, string?> Answers,
    string Checksums,
    string? Sha256);

/// <param name="Read">Whether their consent was read from their forms.</param>
/// <param name="Statement">How the lab says that it took consent, where the form has no box for it.</param>
internal sealed record ConsentCount(bool Read, string? Statement, int Writers);

/// <summary>How many of a split's texts also occur in the first split.</summary>
internal sealed record TextOverlap(string Split, int Texts, int AlsoInTraining);

/// <summary>
/// What manifest.json says. It holds no time and no path of the machine, so the same data gives the same bytes.
/// </summary>
internal sealed record Manifest(
    ExportOptions Options, IReadOnlyList<SplitSummary> Splits, Omissions LeftOut, IReadOnlyList<ManifestWriter> Writers)
{
    public const string FileName = "manifest.json";

    /// <summary>On what consent the writers are here.</summary>
    public IReadOnlyList<ConsentCount> Consent { get; init; } = [];

    public WritingSystem Writing { get; init; } = WritingSystem.Of([]);

    public Volume Volume { get; init; } = Volume.None;

    /// <summary>How many different ones were written.</summary>
    public int Texts { get; init; }

    public IReadOnlyList<TextOverlap> Overlap { get; init; } = [];

    [JsonIgnore]
    public int People => Writers.DistinctBy(writer => writer.Person).Count();

    /// <summary>Each once, though it may be in several splits.</summary>
    [JsonIgnore]
    public List<ManifestWriter> Forms => [.. Writers.DistinctBy(writer => writer.Id)];

    public static Manifest Read(Stream file) => JsonSerializer.Deserialize<Manifest>(file, PublicJson.Indented)!;

    public static Manifest In(ExportFolder folder)
    {
        using var file = File.OpenRead(folder.PathOf(FileName));
        return Read(file);
    }

    public static Manifest Of(
        ExportOptions options,
        ExportedWriters exported,
        IReadOnlyDictionary<string, IndexedWriter> held,
        IReadOnlyDictionary<string, Vocabulary> vocabularies,
        Volume volume)
    {
        // A writer who is in every split loses the same samples in each, and nothing to the other splits.
        var ofSamples = exported.Writers.DistinctBy(writer => writer.Id).SelectMany(writer => held[writer.Part].LeftOut)
            .Where(left => !options.SameWriters || left.Key != Omission.TextOfAnotherSplit);
        var leftOut = new Omissions();
        foreach (var (reason, count) in exported.LeftOut.Concat(ofSamples))
        {
            leftOut.Note(reason, count);
        }

        List<ManifestWriter> writers =
        [
            .. from writer in exported.Writers
               let name = writer.Part
               where held[name].Samples > 0
               select new ManifestWriter(
                   writer.Id, writer.Person, writer.Split, held[name].Samples, writer.Synthetic, writer.Answers,
                   ExportFolder.ChecksumsPath(name), held[name].Checksums),
        ];
        var bySplit = writers.ToLookup(writer => writer.Split, writer => writer.Samples);
        var splits = SplitScheme.Parse(options.Splits).Names
            .Select(split => new SplitSummary(split, bySplit[split].Count(), bySplit[split].Sum()));
        var consent = writers.DistinctBy(writer => writer.Id).CountBy(writer => exported.Consent[writer.Id])
            .Select(count => new ConsentCount(count.Key.IsRead, count.Key.Statement, count.Value));
        var texts = splits.Where(split => split.Samples > 0)
            .Select(split => (split.Name, vocabularies[split.Name].Texts))
            .ToList();
        var allTexts = texts.SelectMany(split => split.Texts).Distinct().ToList();
        return new Manifest(options, [.. splits], leftOut, writers)
        {
            Consent = [.. consent],
            Writing = WritingSystem.Of(allTexts, options.Release?.Language),
            Volume = volume,
            Texts = allTexts.Count,
            Overlap =
            [
                .. texts.Skip(1).Select(split =>
                    new TextOverlap(split.Name, split.Texts.Length, split.Texts.Intersect(texts[0].Texts).Count())),
            ],
        };
    }
}
