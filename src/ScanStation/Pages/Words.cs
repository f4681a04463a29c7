using ScanStation.Dataset.Statistics;
using ScanStation.Forms.Printing;
using ScanStation.Intake;
using ScanStation.Store.Records;

namespace ScanStation.Pages;

/// <summary>How the pages word what is stored. Other labs' fields and values are shown as they are named.</summary>
internal static class Words
{
    public static string Question(string field) => Printed(field)?.Label.English ?? field;

    public static string Answer(string field, string? value)
    {
        var label = Printed(field)?.Options.FirstOrDefault(option => option.Value == value)?.Label.English;
        return value is null or Field.NoAnswer ? "No answer" : label ?? value;
    }

    public static string Status(PageStatus status) => status switch
    {
        PageStatus.Review => "To review",
        PageStatus.Discarded => "Set aside",
        _ => $"{status}",
    };

    public static string Origin(Batch batch) => batch.Kind switch
    {
        BatchKind.Scanner => batch.Scanner ?? "Scanner",
        BatchKind.Upload => "Dropped files",
        BatchKind.Ingest => "Command line",
        _ => $"{batch.Kind}",
    };

    public static string Waiting(int count) =>
        count < ReviewQueues.MostCounted ? $"{count}" : $"{ReviewQueues.MostCounted - 1}+";

    public static string Time(DateTime utc) => $"{utc.ToLocalTime():d MMM yyyy, HH:mm}";

    public static string Percent(double share) => $"{100 * share:0}%";

    public static string Sentence(string? text) => string.IsNullOrEmpty(text) ? "" : $"{Capital(text.TrimEnd('.'))}.";

    public static string Capital(string text) => text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..];

    private static Question? Printed(string field) =>
        BuiltInWording.Questions.Append(BuiltInWording.ConsentQuestion)
            .FirstOrDefault(question => question.Field == field);
}
