using System.Globalization;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Trust;

/// <summary>
/// Gives mutated files to the program's own entry point, many in one process, since starting takes longer than they do.
/// It names each seed before it starts on it, so that whoever watches knows which one killed it.
/// </summary>
internal sealed class MutationWorker(string folder)
{
    public const string Name = "mutation-worker";

    /// <summary>A file's kind follows from its seed.</summary>
    public static readonly string[] Kinds =
    [
        "plain.tif", "lzw.tif", "deflate.tif", "jpeg.tif", "scan.png", "scan.jpg", "scan.pdf", "printed.pdf",
        "prompts.csv", "prompts.csv", "prompts.xlsx", "wording.csv", "labels.tsv", "labels.tsv", "design.json",
        "settings.json", "corpus.txt",
    ];

    /// <summary>A fresh station keeps the designs and pages of earlier seeds from slowing the later ones.</summary>
    private const int SeedsToAStation = 100;

    private static readonly string Settings = Path.Combine(AppContext.BaseDirectory, "appsettings/appsettings.json");

    private readonly string work = Path.Combine(folder, $"work-{Environment.ProcessId}");

    private string Data => Path.Combine(work, "station");

    /// <param name="arguments">
    /// The folder that holds the sound files, the first seed, and the one after the last.
    /// </param>
    public static bool Run(string[] arguments)
    {
        var (first, end) = (Number(arguments[1]), Number(arguments[2]));
        var (worker, report) = (new MutationWorker(arguments[0]), new StreamWriter(Console.OpenStandardOutput()));
        for (var seed = first; seed < end; seed++)
        {
            report.WriteLine($"start {seed}");
            report.Flush();
            if (seed == first || seed % SeedsToAStation == 0)
            {
                worker.Reset();
            }

            report.WriteLine(worker.Try(seed));
        }

        report.Flush();
        return true;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static (int Status, string Errors) RunProgram(string[] arguments)
    {
        using var errors = new StringWriter();
        Console.SetError(errors);
        Console.SetOut(TextWriter.Null);
        var status = (int)typeof(ServiceHost).Assembly.EntryPoint.Invoke(null, [arguments]);
        return (status, errors.ToString());
    }

    private void Reset()
    {
        HeldFiles.DeleteFolder(work);
        Folders.Copy(Path.Combine(folder, "sound/station"), Data);
    }

    private string Try(int seed)
    {
        var kind = Kinds[seed % Kinds.Length];
        var isText = Path.GetExtension(kind) is ".csv" or ".tsv" or ".json" or ".txt";
        var path = kind == "settings.json" ? Settings : Path.Combine(work, $"{seed}-{kind}");
        var sound = File.ReadAllBytes(Path.Combine(folder, "sound", kind));
        var mutated = new Mutator(seed).Mutate(sound, isText);
        File.WriteAllBytes(path, mutated);
        var command = CommandFor(kind, path);
        var (status, errors) = RunProgram([.. command, "--json", "--data", Data]);
        var fault = errors.Contains("Unhandled exception") ? errors.ReplaceLineEndings(" ")
            : status == 1 && string.IsNullOrWhiteSpace(errors) ? "It was refused without a word."
            : !File.ReadAllBytes(path).SequenceEqual(mutated) ? "The file was changed."
            : command[0] == "ingest" ? LossOf(path)
            : null;
        File.WriteAllBytes(path, sound);
        return fault is null ? $"status {status}" : $"fault {seed} {kind}: {fault}";
    }

    private string[] CommandFor(string kind, string path) => kind switch
    {
        "prompts.csv" or "prompts.xlsx" =>
            ["forms", "print", "--count", "1", "--prompts", path, "--out", $"{path}.pdf"],
        "wording.csv" =>
        [
            "forms", "print", "--count", "1", "--wording", path, "--out", $"{path}.pdf",
            "--prompts", Path.Combine(folder, "sound/prompts.csv"),
        ],
        "corpus.txt" => ["forms", "print", "--count", "1", "--corpus", path, "--out", $"{path}.pdf"],
        "labels.tsv" => ["segment", path, "--out", $"{path}.out"],
        "design.json" => ["forms", "load", path],

        // No scanner has this id, so no driver is asked, and no mutated address is listened on.
        "settings.json" => ["scan", "--scanner", "none"],
        _ => ["ingest", path],
    };

    /// <summary>A scan must be kept byte for byte, and each of its frames must end read or in review.</summary>
    private string LossOf(string path)
    {
        var station = Station.Open(Data);
        using var db = station.OpenDb();
        if (db.Scans.SingleOrDefault(one => one.Source == path) is not { } scan)
        {
            return "It has no record.";
        }

        var pages = db.Pages.Where(page => page.ScanId == scan.Id).ToList();
        var isWhole = pages.Count(page => page.Status != PageStatus.Waiting) == scan.FrameCount;
        return FileDigest.Of(station.PathOf(scan.Original)) != FileDigest.Of(path) ? "Its kept copy differs."
            : !isWhole ? "A page is lost."
            : pages.Find(page => page.Reason?.Detail.Key == nameof(Say.ReadingFailed))?.Reason.ToString();
    }
}
