using ScanStation.Intake;
using ScanStation.Store.Gating;

namespace ScanStation.Terminal;

/// <summary>Tells a person how a batch is going, what it brought, and what needs attention.</summary>
internal static class BatchReport
{
    public static void Show(this ProgressLine line, IntakeProgress progress) =>
        line.Show($"Read {progress.PagesRead} of {Output.Count(progress.PagesReceived, "page")}");

    public static ExitStatus StatusOf(BatchSummary batch) =>
        batch.Review.Count > 0 ? ExitStatus.NeedsReview : ExitStatus.Done;

    public static void Describe(BatchSummary batch)
    {
        if (batch.FilesAlreadyHeld.Count > 0)
        {
            Output.Line(
                $"Passed over {Output.Count(batch.FilesAlreadyHeld.Count, "file")} read before from the same place.");
        }

        if (batch.Pages == 0)
        {
            Output.Line("No new pages.");
            return;
        }

        Output.Line($"Read {Output.Count(batch.Pages, "page")}: {batch.Accepted} accepted, {batch.Blank} blank, " +
            $"{batch.Duplicates} duplicate, {batch.Review.Count} to review.");
        Output.Line($"Stored {Output.Count(batch.Samples, "sample")}, {batch.EmptySamples} of them empty. " +
            $"Forms: {batch.CompleteForms.Count} complete, {batch.IncompleteForms.Count} incomplete.");
        if (batch.HandsUnchecked > 0)
        {
            Output.Line(Say.HandsUnchecked(batch.HandsUnchecked));
        }

        List<string> attention = [.. NeedingAttention(batch)];
        Output.Line(attention.Count == 0 ? "Nothing needs attention." : "\nNeeds attention:");
        attention.ForEach(line => Output.Line($"  {line}"));
    }

    private static IEnumerable<string> NeedingAttention(BatchSummary batch)
    {
        foreach (var page in batch.Review)
        {
            var frame = page.Frame > 1 ? $", frame {page.Frame}" : "";
            yield return $"Number {page.Place} in the stack ({Path.GetFileName(page.Source)}{frame}): {page.Reason}.";
        }

        foreach (var form in batch.IncompleteForms)
        {
            yield return $"Form {form.Writer} lacks page {string.Join(" and ", form.MissingPages)}.";
        }

        foreach (var reason in batch.HeldForms.GroupBy(form => form.HeldBecause[0], form => form.Writer))
        {
            var (why, cure) = HoldWords.Of(reason.Key, Language.English);
            yield return $"{Output.Count(reason.Count(), "form")} held, such as {reason.First()}: {why}. {cure}";
        }

        foreach (var writer in batch.EmptyForms)
        {
            yield return $"Form {writer} has no writing at all. If it was filled in, look at its file, " +
                "and scan it darker or save it again.";
        }

        foreach (var note in batch.Notes)
        {
            yield return $"{Output.Count(note.Pages, "page")}: {note.Note}.";
        }

        if (batch.FlaggedSamples + batch.DoubtfulAnswers > 0)
        {
            yield return $"{Output.Count(batch.FlaggedSamples, "flagged sample")} and " +
                $"{Output.Count(batch.DoubtfulAnswers, "doubtful answer")}: run 'scanstation serve' and open Review.";
        }
    }
}
