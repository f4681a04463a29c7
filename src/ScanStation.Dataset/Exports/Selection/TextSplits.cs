using ScanStation.Forms;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>
/// Gives each text to one split. The prompts are shuffled and dealt in the splits' shares, since by chance alone a form
/// with few of them would often leave nothing to test on. Any other text falls by chance.
/// </summary>
internal sealed class TextSplits
{
    private readonly SplitScheme scheme;
    private readonly IReadOnlyDictionary<string, List<string>> dealt;
    private readonly Dictionary<string, double>? places;

    /// <param name="prompts">Null where only the texts of a corpus are kept apart.</param>
    /// <param name="dealt">For each text of a corpus, the splits of the forms that got it. The first keeps it.</param>
    public TextSplits(
        SplitScheme scheme, IEnumerable<string>? prompts, IReadOnlyDictionary<string, List<string>> dealt)
    {
        (this.scheme, this.dealt) = (scheme, dealt);
        var shuffled = (prompts ?? []).Distinct().Order(StringComparer.Ordinal).OrderBy(SplitScheme.Draw).ToList();
        places = prompts is null
            ? null
            : shuffled.Index().ToDictionary(text => text.Item, text => (text.Index + 0.5) / shuffled.Count);

        // Two stations may have dealt the same text before they were merged.
        var contested = dealt.Where(text => text.Value.Count > 1).Select(text => $"{text.Key} {text.Value[0]}");
        Stamp = Serial.Of(string.Join('\n', [.. shuffled, .. contested]), length: 12);
    }

    /// <summary>Changes whenever a text may have moved.</summary>
    public string Stamp { get; }

    public bool Admits(string text, string split) =>
        dealt.TryGetValue(text, out var splits) ? splits[0] == split
        : places is null || scheme.At(places.GetValueOrDefault(text, SplitScheme.Draw(text))) == split;
}
