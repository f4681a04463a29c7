using ScanStation.Forms;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>
/// Gives each text to one split. The prompts are shuffled and dealt in the splits' shares, since by chance alone a form
/// with few of them would often leave nothing to test on. Any other text falls by chance.
/// </summary>
internal sealed class TextSplits
{
    private readonly SplitScheme scheme;
    private readonly HashSet<string> dealt;
    private readonly Dictionary<string, double> places;

    /// <param name="dealt">Texts of which each is on one form, and so in one split already.</param>
    public TextSplits(SplitScheme scheme, IEnumerable<string> prompts, IEnumerable<string>? dealt = null)
    {
        (this.scheme, this.dealt) = (scheme, [.. dealt ?? []]);
        var shuffled = prompts.Except(this.dealt).Order(StringComparer.Ordinal).OrderBy(SplitScheme.Draw).ToList();
        places = shuffled.Index().ToDictionary(text => text.Item, text => (text.Index + 0.5) / shuffled.Count);
        Stamp = Serial.Of(string.Join('\n', shuffled), length: 12);
    }

    /// <summary>Changes whenever a text may have moved.</summary>
    public string Stamp { get; }

    public string Of(string text) =>
        scheme.At(places.TryGetValue(text, out var place) ? place : SplitScheme.Draw(text));

    public bool Admits(string text, string split) => dealt.Contains(text) || Of(text) == split;
}
