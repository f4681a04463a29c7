using System.Text.Json;
using ScanStation.Dataset.Checking;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Store;
using ScanStation.Store.Gating;
using ScanStation.Store.Storage;

namespace ScanStation.Dataset.Releasing;

/// <summary>Exports into a workshop, describes what came out, and packs it.</summary>
internal sealed class ReleaseMaker(
    Station station, ReleaseOrder order, SpotCheck? spotCheck, Action<string>? report, CancellationToken cancellation)
{
    /// <summary>A writer among fewer than this many with the same answers may be picked out by them.</summary>
    private const int SmallestCrowd = 3;

    public StoredRelease Make(string workshop)
    {
        var folder = new ExportFolder(workshop);
        var summary = Exporter.Run(station, workshop, order.Options, report, cancellation: cancellation);
        if (summary.Samples == 0)
        {
            throw new StationException("The release would be empty. Check the filters, and what waits for review.");
        }

        if (summary.LeftOut.ContainsKey(Omission.DamagedCrop))
        {
            throw new StationException("Some crops are damaged. Run 'verify --repair', and make the release again.");
        }

        var manifest = Manifest.In(folder);
        var contents = Contents.Of(station, manifest.Writers.Select(writer => writer.Id));
        var now = DateTime.UtcNow;
        new Datasheet(station, order, manifest, spotCheck).Files(now).ForEach(folder.Keep);
        folder.Keep(Citation.Of(order, now));
        var path = station.PathOf(Release.ZipPath(order.Version));
        DurableFile.Write(path, file => ExportZip.Write(folder, file, report, cancellation));


        var release = new Release(
            order.Version, order.Title, order.Licence, order.Authors, summary.Format, now, summary.Writers,
            summary.Samples, new FileInfo(path).Length, FileDigest.Of(path)!,
            [.. summary.Warnings, .. RareAnswers(manifest)]);
        return new StoredRelease(release, contents.WriterDigests, contents.PageIds);
    }

    private static List<string> RareAnswers(Manifest manifest)
    {
        var rare = manifest.Writers
            .Where(writer => writer.Answers.Values.Any(answer => answer is not null))
            .CountBy(writer => JsonSerializer.Serialize(writer.Answers.OrderBy(answer => answer.Key)))
            .Where(crowd => crowd.Value < SmallestCrowd)
            .Sum(crowd => crowd.Value);
        return rare == 0
            ? []
            :
            [
                $"Writers whose answers are so rare that they could identify them: {rare}. "
                + "To be safe, publish a version without each writer's answers.",
            ];
    }
}
