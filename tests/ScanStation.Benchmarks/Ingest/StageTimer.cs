using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Intake;
using ScanStation.Intake.Recording;
using ScanStation.Store;
using ScanStation.Store.Decisions;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;

namespace ScanStation.Benchmarks.Ingest;

/// <summary>
/// Runs the stages of intake one after another on the first frame of each file, and sums their times.
/// </summary>
internal sealed class StageTimer(Station station)
{
    /// <summary>These pages only warm the code up.</summary>
    private const int WarmUpPages = 9;

    private readonly OrderedDictionary<string, double> milliseconds = [];
    private readonly PagePool memory = new(mostIdle: 1);
    private readonly PageFinder finder = station.Designs.Finder();

    public void Print(IReadOnlyList<string> files)
    {
        using var db = station.OpenDb();
        db.Database.OpenConnection();
        db.Add(new Batch { Id = "stages", Key = "stages" });
        Directory.CreateDirectory(station.PathOf("originals"));
        foreach (var (i, path) in files.Index())
        {
            if (i == WarmUpPages)
            {
                milliseconds.Clear();
            }

            using var source = File.OpenRead(path);
            using var content = Originals.FitsInMemory(source) ? new FileInMemory((int)source.Length, memory) : null;
            var kept = Time("Copy, hash and sync the original", () => Originals.Keep(station, content is null
                ? Originals.Receive(source, path, station.PathOf("incoming"))
                : Originals.Receive(content, Originals.ReadInto(content, source), station.PathOf("incoming"))));
            TimeReading(kept.Path, content);

            var file = new ScanFile
            {
                Id = $"{i:0000}",
                BatchId = "stages",
                Source = path,
                Original = kept.Path,
                Sha256 = kept.Sha256,
            };
            db.Add(file);
            db.SaveChanges();
            var draft = new PageWay(station).Read(file, frame: 1, PageDecisions.None);
            Time("Record the page", () => PageRecorder.Record(station, db.Connection, file, draft));
        }

        var timed = files.Count > WarmUpPages ? files.Count - WarmUpPages : files.Count;
        foreach (var (stage, sum) in milliseconds)
        {
            Console.WriteLine($"{stage,-32}{sum / timed,8:0} ms a page");
        }
    }

    private void TimeReading(string original, FileInMemory content)
    {
        using var scan = Time("Decode", () => Originals.Open(station, original, content).ReadFrame(0));
        if (Time("Find the page", () => finder.Find(scan, Overview.Of(scan.Image))).Match is not { } match)
        {
            return;
        }

        using var reading = Time("Cut and clean the cells", () => PageReading.Of(scan, match));
        var inks = new List<PromptedInk>();
        foreach (var cut in reading.Cells)
        {
            using var ink = cut.Ink.Draw();
            long Write(ReadOnlySpan<byte> png) => DerivedFile.Write(station, $"{Guid.NewGuid()}", png);
            Time("Encode and write the crops", () => Png.Encode(cut.Image, Write) + Png.Encode(ink.Image, Write));
            var isParagraph = cut.Cell.Part == Part.Unligative;
            inks.Add(Time("Segment and label", () => PromptedInk.Of(ink.Image, cut.Cell.Text, isParagraph)));
        }

        Time("Segment and label", () => Segmenter.Segment(inks));
    }

    private T Time<T>(string stage, Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        var result = work();
        milliseconds[stage] = milliseconds.GetValueOrDefault(stage) + Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        return result;
    }
}
