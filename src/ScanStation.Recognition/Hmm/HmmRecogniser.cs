using ScanStation.Handwriting.Layout;
using ScanStation.Recognition.Features;

namespace ScanStation.Recognition.Hmm;

/// <summary>The recogniser of Elarian et al., "LUCIDAH", Section VI.</summary>
internal sealed record HmmRecogniser(IReadOnlyList<SymbolModel> Models) : IRecogniser
{
    /// <summary>In natural log units. Here insertions and deletions balanced on development writers.</summary>
    private const double SymbolCost = 10;

    /// <summary>Reads several views of the ink, and takes the reading that is nearest to all the others.</summary>
    public string Read(Writing ink)
    {
        var readings = Distortion.Views
            .Select(view => WindowFeatures.Of(Distortion.Apply(ink, view)))
            .Select(frames => Symbol.Spell(HmmDecoder.Decode(Models, frames, SymbolCost).Symbols))
            .ToList();
        return readings.MinBy(reading => readings.Sum(other => Edits.Distance(reading, other, Edits.UnitCost)))!;
    }
}
