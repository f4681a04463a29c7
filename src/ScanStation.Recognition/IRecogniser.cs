using ScanStation.Handwriting.Layout;

namespace ScanStation.Recognition;

/// <summary>Reads a word or a short line, with no lexicon. Safe on any thread.</summary>
internal interface IRecogniser
{
    string Read(Writing ink);
}
