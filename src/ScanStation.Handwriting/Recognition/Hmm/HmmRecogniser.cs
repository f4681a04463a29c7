using ScanStation.Handwriting.Layout;

namespace ScanStation.Handwriting.Recognition.Hmm;

/// <summary>The recogniser of Elarian et al., "LUCIDAH", Section VI.</summary>
internal sealed record HmmRecogniser(IReadOnlyList<SymbolModel> Models) : IRecogniser
{
    /// <summary>In natural log units. Here insertions and deletions balanced on development writers.</summary>
    private const double SymbolCost = 10;

    public string Read(Writing ink) =>
        Symbol.Spell(HmmDecoder.Decode(Models, WindowFeatures.Of(ink), SymbolCost).Symbols);
}
