using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Dataset.Releasing;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class ReleaseCommand
{
    private static readonly Argument<string> Version = new("VERSION") { Description = "Such as 1.0" };

    private static readonly CommandOption<string> Title =
        new("--title T", "The name by which it is cited") { Required = true };

    private static readonly Option<string> Licence = new("--licence", "--license")
    {
        Description = "An SPDX name such as CC-BY-4.0, or your own terms",
        HelpName = "L",
        Required = true,
    };

    private static readonly CommandOption<string[]> Authors =
        new("--author A", "\"Family, Given\", or the name of a group. May be repeated") { Required = true };

    private static readonly CommandOption<string[]> Formats =
        new("--format F", "A format of 'export'. May be repeated") { Required = true };

    private static readonly CommandOption<string> Description = new(
        "--description TEXT", "What it is, in a few sentences");

    private static readonly CommandOption<string> Contact = new("--contact TEXT", "Whom to ask about it");

    private static readonly CommandOption<string> Url = new("--url URL", "The web address where it is published");

    private static readonly CommandOption<string> Doi = new(
        "--doi DOI", "Its DOI, such as one that Zenodo has reserved");

    private static readonly CommandOption<string> Funder = new("--funder TEXT", "Who paid for it");

    private static readonly CommandOption<string> TextSource = new("--text-source TEXT", "Where its texts come from");

    private static readonly CommandOption<string> Uses = new("--uses TEXT", "What it is meant for");

    private static readonly CommandOption<string> Limits = new("--limits TEXT", "What it is not fit for");

    private static readonly CommandOption<string> Language =
        new("--language CODE", "Such as ara or urd. Without it, the letters tell");

    private static readonly CommandOption<bool> KeepRareAnswers =
        new("--keep-rare-answers", "Also give out sets of answers that fewer than three people share");

    private static readonly CommandOption<bool> DryRun =
        new("--dry-run", "Show what it would hold, and its warnings, and freeze nothing");

    private static readonly CommandOption<string> Out = new("--out F.zip", "The file to write") { Required = true };

    public static Command Create() => new("release", "Freeze a dataset that others can download and cite")
    {
        ExportCommand.WithOptions(new Command("create", "Freeze a version")
        {
            Version, Title, Licence, Authors, Formats, Description, Contact, Url, Doi, Funder, TextSource, Uses, Limits,
            Language, KeepRareAnswers, DryRun,
        }).Runs(Freeze),
        new Command("get", "Write a release's zip, the same bytes each time") { Version, Out }.Runs(Get),
        new Command("list", "List the releases, and those that must be recalled").Runs(List),
    };

    private static void Freeze(CommandContext context)
    {
        var order = OrderOf(context);
        context.CatchUp();
        var releases = new Releases(context.Station);
        if (context.Get(DryRun))
        {
            context.Output.Show(
                ProgressLine.During(report => releases.Preview(order, report, context.Cancellation)), Describe);
            return;
        }

        context.Output.Show(
            ProgressLine.During(report => releases.Create(order, report, context.Cancellation)), Describe);
    }

    private static ReleaseOrder OrderOf(CommandContext context)
    {
        var formats = context.Required(Formats).SelectMany(given => given.Split(',', StringSplitOptions.TrimEntries))
            .ToList();
        return new ReleaseOrder(
            context.Required(Version), context.Required(Title), context.Required(Licence), context.Required(Authors),
            ExportCommand.OptionsOf(context, formats[0]))
        {
            MoreFormats = formats[1..],
            KeepsRareAnswers = context.Get(KeepRareAnswers),
            Details = new ReleaseDetails
            {
                Description = context.Get(Description),
                Contact = context.Get(Contact),
                Url = context.Get(Url),
                Doi = context.Get(Doi),
                Funder = context.Get(Funder),
                TextSource = context.Get(TextSource),
                Uses = context.Get(Uses),
                Limits = context.Get(Limits),
                Language = context.Get(Language),
            },
        };
    }

    private static void Describe(ReleasePreview preview)
    {
        foreach (var export in preview.Exports)
        {
            Output.Line($"As {export.Format} it would hold {Output.Count(export.Samples, "sample")}.");
            ExportCommand.DescribeContents(export);
        }

        preview.Warnings.ToList().ForEach(Output.Line);
    }

    private static void Describe(Release release)
    {
        Output.Line(
            $"Release {release.Version} holds {Output.Count(release.Samples, "sample")} " +
            $"of {Output.Count(release.Writers, "writer")}. 'release get' writes its zip.");
        release.Warnings.ToList().ForEach(Output.Line);
    }

    private static void Get(CommandContext context)
    {
        var path = Path.GetFullPath(context.Required(Out));
        if (Directory.Exists(path))
        {
            throw new UsageException($"{path} is a folder. Give the name of the zip file to write.");
        }

        context.CatchUp();
        using var zip = new Releases(context.Station).Open(context.Required(Version));
        DurableFile.Write(path, zip.CopyTo);
        context.Output.Show(new { File = path, Bytes = zip.Length }, _ => Output.Line($"Wrote {path}."));
    }

    private static void List(CommandContext context)
    {
        context.CatchUp();
        context.Output.Show(new Releases(context.Station).All(), all =>
        {
            Output.Table(
                ["Version", "Title", "Format", "Writers", "Samples"],
                all.Select(object?[] (one) => [one.Version, one.Title, one.Format, one.Writers, one.Samples]));
            foreach (var recalled in all.Where(one => one.ErasedAt is not null || one.Withheld))
            {
                Output.Line(Releases.RecallNote(recalled));
            }
        });
    }
}
