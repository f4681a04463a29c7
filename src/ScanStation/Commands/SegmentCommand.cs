using System.CommandLine;
using System.Text.Json;
using ScanStation.Forms;
using ScanStation.Handwriting;
using ScanStation.Handwriting.Model;
using ScanStation.Imaging;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class SegmentCommand
{
    private const string ReportName = "segments.jsonl";
    private const string DrawingsFolder = "drawn";

    private static readonly Argument<string> Labels = new("LABELS")
    {
        Description = "A tab-separated file with the columns file and text",
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = $"The folder for the label images and {ReportName}",
        HelpName = "DIR",
        Required = true,
    };

    private static readonly Option<SegmentationMethod> Method = new("--method")
    {
        Description = "Letters by the text, or pieces without it",
        HelpName = "aligned|skeleton|projection",
        DefaultValueFactory = _ => SegmentationMethod.Aligned,
    };

    private static readonly Option<bool> Draw = new("--draw")
    {
        Description = $"Also draw each result in colour, in DIR/{DrawingsFolder}",
    };

    private static readonly Option<string> Model = new("--model")
    {
        Description = "A letter model made by fit-letters, in place of the built-in one",
        HelpName = "FILE",
    };

    private static readonly Option<bool> Learn = new("--learn")
    {
        Description = "Also judge each image by the other writers' images, in any script",
    };

    public static Command Create() =>
        new Command("segment", "Cut loose images into letters or pieces") { Labels, Out, Method, Draw, Model, Learn }
            .Runs(Run);

    private static ExitStatus Run(CommandContext context)
    {
        var images = LabelsFile.Read(context.Required(Labels));
        var folder = Path.GetFullPath(context.Required(Out));
        var model = context.Get(Model) is { } path ? ReadModel(path) : null;
        RefuseToOverwrite(images, folder);
        if (context.Get(Learn) && images.TrueForAll(row => row.Writer is null))
        {
            throw new UsageException("--learn judges each writer by the others. Give the labels a 'writer' column.");
        }

        Directory.CreateDirectory(context.Get(Draw) ? Path.Combine(folder, DrawingsFolder) : folder);

        var reports = new SegmentReport[images.Count];
        var peers = new Peer?[images.Count];
        using (var progress = new ProgressLine())
        {
            var done = 0;
            var options = new ParallelOptions
            {
                CancellationToken = context.Cancellation,
                MaxDegreeOfParallelism = Environment.ProcessorCount,
            };
            Parallel.For(0, images.Count, options, i =>
            {
                (reports[i], peers[i]) = SegmentOne(images[i], folder, model, context);
                progress.Show($"Segmented {Interlocked.Increment(ref done)} of {images.Count}");
            });

            if (context.Get(Learn))
            {
                progress.Show("Learning from the writers");
                AddPeerVerdicts(reports, peers, context.Cancellation);
            }
        }

        var lines = reports.Select(report => JsonSerializer.Serialize(report, Output.JsonOptions) + '\n');
        File.WriteAllText(Path.Combine(folder, ReportName), string.Concat(lines));
        return Summarise(reports, folder, context);
    }

    private static void AddPeerVerdicts(SegmentReport[] reports, Peer?[] peers, CancellationToken cancellation)
    {
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        var teachers = PeerJudge.ChooseTeachers(peers.OfType<Peer>(), peer => peer.Text, peer => peer.Writer);
        var judge = new PeerJudge(teachers, options);
        Parallel.For(0, peers.Length, options, i =>
            reports[i] = peers[i] is { } peer ? reports[i].With(judge.Judge(peer)) : reports[i]);
    }

    private static (SegmentReport Report, Peer? Peer) SegmentOne(
        LabelledImage row, string folder, LetterModel? model, CommandContext context)
    {
        var method = context.Get(Method);
        if (method == SegmentationMethod.Aligned && Segmenter.Alignable(row.Text) is null)
        {
            method = SegmentationMethod.Projection;
        }

        GreyImage image;
        try
        {
            image = ImageFile.ReadGrey(row.Path);
        }
        catch (Exception error) when (error is UnreadableImageException or IOException or UnauthorizedAccessException)
        {
            var cause = error is UnreadableImageException picture ? picture.Cause() : Say.Verbatim(error.Message);
            return (SegmentReport.Unread(row, method, cause), null);
        }

        var found = Segmenter.SegmentLoose(image, row.Text, method, model);
        var level = method == SegmentationMethod.Aligned ? SegmentLevel.Letter : SegmentLevel.Piece;
        var labelled = found.Segments.Where(segment => segment.Level == level).ToList();
        File.WriteAllBytes(ResultPath(row, folder), SegmentPictures.Labels(image, labelled));
        if (context.Get(Draw))
        {
            var drawing = ResultPath(row, Path.Combine(folder, DrawingsFolder));
            File.WriteAllBytes(drawing, SegmentPictures.Coloured(image, labelled));
        }

        var isPeer = context.Get(Learn) && row is { Text.Length: > 0, Writer: not null };
        return (SegmentReport.Of(row, method, found), isPeer ? Peer.Of(image, row.Text, row.Writer!) : null);
    }

    private static string ResultPath(LabelledImage row, string folder) =>
        Path.Combine(folder, Path.GetFileNameWithoutExtension(row.Path) + ".png");

    /// <summary>Names are compared without case, as Windows would.</summary>
    private static void RefuseToOverwrite(List<LabelledImage> images, string folder)
    {
        var sources = images.Select(row => row.Path).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var results = new Dictionary<string, LabelledImage>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in images)
        {
            var path = ResultPath(row, folder);
            if (sources.Contains(path) || sources.Contains(ResultPath(row, Path.Combine(folder, DrawingsFolder))))
            {
                throw new UsageException(
                    $"The results would replace the image {row.File}. Give --out another folder.");
            }

            if (!results.TryAdd(path, row))
            {
                throw new UsageException(
                    $"Rows {results[path].Row} and {row.Row} would both be written to {Path.GetFileName(path)}. "
                    + "Give each image a name of its own, or list them in separate labels files.");
            }
        }
    }

    private static LetterModel ReadModel(string path)
    {
        try
        {
            return ModelFile.Read(File.ReadAllBytes(path));
        }
        catch (InvalidDataException error)
        {
            throw new UsageException($"{path} cannot be used. {error.Message}", error);
        }
    }

    private static ExitStatus Summarise(SegmentReport[] reports, string folder, CommandContext context)
    {
        var failed = Array.FindAll(reports, report => report.Error is not null);
        var done = reports.Except(failed).ToList();
        var summary = new
        {
            Images = done.Count,
            Flagged = done.Count(report => report.MatchesText == false),
            WithoutText = done.Count(report => report.Method != context.Get(Method)),
            Unreadable = failed.Length,
            Out = folder,
        };
        context.Output.Show(summary, _ =>
        {
            Output.Line($"Segmented {Output.Count(summary.Images, "image")} into {folder}.");
            if (summary.Flagged > 0)
            {
                Output.Line($"Not matching the text: {summary.Flagged}. See \"doubt\" in {ReportName}.");
            }

            if (summary.WithoutText > 0)
            {
                Output.Line($"Cut by projection, for want of an Arabic text: {summary.WithoutText}.");
            }
        });
        foreach (var report in failed)
        {
            Console.Error.WriteLine($"{report.File} cannot be read: {report.Error}");
        }

        return failed.Length > 0 ? ExitStatus.Failed : ExitStatus.Done;
    }
}
