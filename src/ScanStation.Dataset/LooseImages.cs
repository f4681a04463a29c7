using System.Text.Json;
using ScanStation.Dataset.Segmenting;
using ScanStation.Forms;
using ScanStation.Handwriting;
using ScanStation.Handwriting.Model;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Dataset;

/// <summary>Segments images that come from no form, and writes the results into a folder.</summary>
/// <param name="modelFile">Null for the built-in letter model.</param>
internal sealed class LooseImages(string folder, SegmentationMethod method, string? modelFile)
{
    public const string ReportName = "segments.jsonl";
    public const string DrawingsFolder = "drawn";

    private readonly LetterModel? model = modelFile is null ? null : ReadModel(modelFile);

    /// <summary>Whether to draw each result in colour too.</summary>
    public bool Draws { get; init; }

    /// <summary>Whether to judge each image by the other writers' images too.</summary>
    public bool Learns { get; init; }

    private string Drawings => Path.Combine(folder, DrawingsFolder);

    public SegmentReport[] Segment(string labelsFile, Action<Message> report, CancellationToken cancellation)
    {
        var images = LabelsFile.Read(labelsFile);
        RefuseToOverwrite(images);
        if (Learns && images.TrueForAll(row => row.Writer is null))
        {
            throw new StationException(Say.LearningNeedsWriters);
        }

        Directory.CreateDirectory(Draws ? Drawings : folder);
        var (reports, peers, done) = (new SegmentReport[images.Count], new Peer?[images.Count], 0);
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, images.Count, options, i =>
        {
            (reports[i], peers[i]) = Segment(images[i]);
            report(Say.ImagesSegmented(Interlocked.Increment(ref done), images.Count));
        });
        if (Learns)
        {
            report(Say.LearningFromWriters);
            var teachers = PeerJudge.ChooseTeachers(peers.OfType<Peer>(), peer => peer.Text, peer => peer.Writer);
            var judge = new PeerJudge(teachers, options);
            Parallel.For(0, peers.Length, options, i =>
                reports[i] = peers[i] is { } peer ? reports[i].With(judge.Judge(peer)) : reports[i]);
        }

        var lines = reports.Select(line => JsonSerializer.Serialize(line, PublicJson.Options) + '\n');
        File.WriteAllText(Path.Combine(folder, ReportName), string.Concat(lines));
        return reports;
    }

    private static LetterModel ReadModel(string path)
    {
        try
        {
            return ModelFile.Read(File.ReadAllBytes(path));
        }
        catch (InvalidDataException error)
        {
            throw new StationException(Say.NotALetterModel(path), error);
        }
    }

    private static string ResultPath(LabelledImage row, string folder) =>
        Path.Combine(folder, Path.GetFileNameWithoutExtension(row.Path) + ".png");

    private (SegmentReport Report, Peer? Peer) Segment(LabelledImage row)
    {
        var lacksText = method == SegmentationMethod.Aligned && Segmenter.Alignable(row.Text) is null;
        var used = lacksText ? SegmentationMethod.Projection : method;
        GreyImage image;
        try
        {
            image = ImageFile.ReadGrey(row.Path);
        }
        catch (Exception error) when (error is UnreadableImageException or IOException or UnauthorizedAccessException)
        {
            var cause = error is UnreadableImageException picture ? picture.Cause() : Say.Verbatim(error.Message);
            return (SegmentReport.Unread(row, used, cause), null);
        }

        var found = Segmenter.SegmentLoose(image, row.Text, used, model);
        var level = used == SegmentationMethod.Aligned ? SegmentLevel.Letter : SegmentLevel.Piece;
        var labelled = found.Segments.Where(segment => segment.Level == level).ToList();
        File.WriteAllBytes(ResultPath(row, folder), SegmentPictures.Labels(image, labelled));
        if (Draws)
        {
            File.WriteAllBytes(ResultPath(row, Drawings), SegmentPictures.Coloured(image, labelled));
        }

        var isPeer = Learns && row is { Text.Length: > 0, Writer: not null };
        return (SegmentReport.Of(row, used, found), isPeer ? Peer.Of(image, row.Text, row.Writer!) : null);
    }

    /// <summary>Names are compared without case, as Windows would.</summary>
    private void RefuseToOverwrite(List<LabelledImage> images)
    {
        var sources = images.Select(row => row.Path).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var results = new Dictionary<string, LabelledImage>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in images)
        {
            var path = ResultPath(row, folder);
            if (sources.Contains(path) || sources.Contains(ResultPath(row, Drawings)))
            {
                throw new StationException(Say.ResultsWouldReplaceImage(row.File));
            }

            if (!results.TryAdd(path, row))
            {
                throw new StationException(Say.ResultsShareName(results[path].Row, row.Row, Path.GetFileName(path)));
            }
        }
    }
}
