namespace ScanStation.Dataset.Exports.Filing;

/// <summary>The symbols that one writer's labels use, and the texts.</summary>
internal sealed record Vocabulary(string[] Symbols, string[] Texts);

/// <summary>
/// What a service keeps of an export's <see cref="WriterRows"/> between updates, so that each need not read thousands
/// of files. An entry holds only while the index says the same of its writer, since another program may export too.
/// </summary>
internal sealed class RowMemory
{
    private readonly Dictionary<string, (string? Stamp, string? Checksums, Vocabulary Vocabulary)> writers = [];

    /// <summary>Writers copy the same prompts, so each string is kept once.</summary>
    private readonly Dictionary<string, string> strings = [];

    public Vocabulary? Recall(string name, IndexedWriter indexed) =>
        writers.TryGetValue(name, out var known) && (known.Stamp, known.Checksums) == (indexed.Stamp, indexed.Checksums)
            ? known.Vocabulary
            : null;

    public Vocabulary Remember(
        string name, IndexedWriter indexed, IEnumerable<string> symbols, IEnumerable<string> texts)
    {
        var vocabulary = new Vocabulary([.. symbols.Select(Shared)], [.. texts.Select(Shared)]);
        writers[name] = (indexed.Stamp, indexed.Checksums, vocabulary);
        return vocabulary;
    }

    public void Forget(string name) => writers.Remove(name);

    private string Shared(string text) => strings.TryAdd(text, text) ? text : strings[text];
}
