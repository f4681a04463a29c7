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

    private static readonly CommandOption<string> Out = new("--out F.zip", "The file to write") { Required = true };

    public static Command Create() => new("release", "Freeze a dataset that others can download and cite")
    {
        ExportCommand.WithOptions(new Command("create", "Freeze a version") { Version, Title, Licence, Authors })
            .Runs(Freeze),
        new Command("get", "Write a release's zip, the same bytes each time") { Version, Out }.Runs(Get),
        new Command("list", "List the releases, and those that must be recalled").Runs(List),
    };

    private static void Freeze(CommandContext context)
    {
        var order = new ReleaseOrder(
            context.Required(Version), context.Required(Title), context.Required(Licence), context.Required(Authors),
            ExportCommand.OptionsOf(context));
        context.CatchUp();
        var release =
            ProgressLine.During(report => new Releases(context.Station).Create(order, report, context.Cancellation));

        context.Output.Show(release, Describe);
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
