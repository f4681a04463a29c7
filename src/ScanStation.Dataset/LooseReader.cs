using ScanStation.Dataset.Experiments;
using ScanStation.Handwriting.Layout;
using ScanStation.Imaging;
using ScanStation.Recognition;

namespace ScanStation.Dataset;

/// <param name="Match">The nearest word of the lexicon, if there is one.</param>
internal sealed record ReadImage(string File, string? Text, string? Match, Message? Error);

/// <summary>Reads images of words or lines with the models of an experiment.</summary>
internal sealed class LooseReader(string models, string system, string? lexiconFile)
{
    private readonly IRecogniser recogniser = ExperimentRun.LoadModels(models).Named(system);
    private readonly Lexicon? lexicon = lexiconFile is null ? null : new Lexicon(LexiconFile.Read(lexiconFile));

    public List<ReadImage> Read(string[] files, CancellationToken cancellation) =>
        [.. files.AsParallel().AsOrdered().WithCancellation(cancellation).Select(Read)];

    private ReadImage Read(string file)
    {
        try
        {
            var text = recogniser.Read(InkFinder.Find(ImageFile.ReadGrey(file)));
            return new ReadImage(file, text, lexicon?.Match(text), Error: null);
        }
        catch (Exception error) when (Failures.Explain(error) is { } message)
        {
            return new ReadImage(file, Text: null, Match: null, message);
        }
    }
}
