using ScanStation.Dataset.Exports.Filing;
using ScanStation.Handwriting;

namespace ScanStation.Dataset.Releasing;

/// <summary>The statements about a release that its datasheet and its metadata share. They are plain text.</summary>
internal sealed class ReleaseWords(ReleaseDraft draft, ReleaseFacts facts)
{
    public const string Collection =
        "Anonymous writers filled in paper forms, most of whose boxes asked them to copy a printed text. ScanStation "
        + "straightened each page, cut out its cells at 300 DPI, and checked the ink against its text. Only complete "
        + "forms are here.";

    public const string Checking =
        "A cell's label is the text that was asked for, unless a person corrected or typed it. Lines, words and "
        + "letters were cut and labelled automatically. A person saw a label only if the station doubted it, or in a "
        + "spot check. Labels that were still in doubt are left out.";

    public const string Maintenance =
        "A version never changes. If a writer withdraws, the authors must recall it and issue a new one.";

    private readonly Manifest manifest = draft.Main.Manifest;
    private readonly ReleaseDetails details = draft.Order.Details;

    public static string Software => $"ScanStation {typeof(ReleaseWords).Assembly.GetName().Version!.ToString(3)}";

    public static string Model =>
        $"{Software}, with its built-in letter model (segmenter version {Segmenter.Version}). That model was fitted "
        + "on AHAWP (CC BY 4.0), HMBD (CC BY-NC-SA 4.0), and three sets that state no terms. "
        + "It checks and cuts only Arabic script.";

    public string Description => details.Description
        ?? $"{manifest.Writing.Title} by {manifest.People} people, written on paper forms, as pictures with their texts.";

    public string Transcription =>
        "Texts are in Unicode NFC and in reading order, with single spaces, and without presentation forms. "
        + "Punctuation is kept where it was written. "
        + (manifest.Options.NoMarks
            ? "Vowel marks are stripped. "
            : "Vowel marks are kept, unless a writer plainly left them out. ")
        + "A tatweel at the edge of a word stands for a joined shape. Writers' habits with hamzas, and with the dots "
        + "of a final Teh Marbuta or Yeh, are not transcribed: the label follows the text that was asked for.";

    public string Uses => details.Uses ?? "Training and testing handwriting recognisers.";

    public string Limits => string.Join(' ', new[]
    {
        details.Limits,
        "Writing on a form is tidier than everyday writing, and the writers are no random sample.",
        manifest.Overlap.Any(split => split.AlsoInTraining > 0)
            ? "The splits share texts, which flatters scores. items.jsonl marks the pictures whose text is unseen."
            : null,
    }.OfType<string>());

    public string Privacy => "Handwriting may identify its writer. No name is published. " + draft switch
    {
        _ when facts.Groups.Count == 0 => "No answers about the writers were recorded.",
        { Order.Options.NoAnswers: true } => "What the writers answered about themselves is given only as totals.",
        { Order.KeepsRareAnswers: true } => "Each writer's answers are given, however rare they are.",
        _ => "Each writer's answers are given, except where fewer than three people would share a set of them. "
            + $"Answers that are left out for that reason: {draft.HiddenAnswers}. The totals count them all.",
    };

    public string CiteAs =>
        ($"{string.Join("; ", draft.Order.Authors)} ({facts.Date.Year}). "
            + $"{draft.Order.Title}, version {draft.Order.Version}. {details.Address}").TrimEnd();
}
