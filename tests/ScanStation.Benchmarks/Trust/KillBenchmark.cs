using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using ScanStation.Store;
using ScanStation.Testing;
using ScanStation.Upkeep;

namespace ScanStation.Benchmarks.Trust;

/// <summary>
/// Kills a published program at random moments. After one to four kills in a row the work is finished, and the station
/// must then equal that of an undisturbed run, and verify.
/// </summary>
internal sealed class KillBenchmark(string program, KillScene scene, int seed) : IDisposable
{
    private const int MostInARow = 4;

    /// <summary>Before this share of a run, the program is still starting and has written nothing.</summary>
    private const double EarliestShare = 0.25;

    private static readonly TimeSpan LongestRun = TimeSpan.FromMinutes(2);

    private static readonly string[] Settings =
    [
        "ScanStation__Inbox__QuietSeconds=0.1", "ScanStation__Learning__Enabled=false",
        "ScanStation__Exports__kraken__Enabled=false", "ScanStation__Exports__imagefolder__Enabled=false",
    ];

    private readonly TempFolder folder = new();
    private readonly Random random = new(seed);
    private Station station;

    /// <param name="arguments">The program, and optionally the number of kills, a seed, and the kinds of work.</param>
    public static bool Run(string[] arguments)
    {
        if (arguments is not [var program, ..])
        {
            Console.Error.WriteLine("Usage: kills PROGRAM [KILLS [SEED [WORK...]]]");
            return false;
        }

        int Given(int place, string usual) =>
            int.Parse(arguments.ElementAtOrDefault(place) ?? usual, CultureInfo.InvariantCulture);

        using var scenes = new KillScenes();
        var chosen = scenes.All.Where(scene => arguments.Length <= 3 || arguments.Contains(scene.Name)).ToList();
        var each = (Given(1, "1000") + chosen.Count - 1) / chosen.Count;
        var faults = 0;
        Parallel.ForEach(
            Partitioner.Create(chosen, EnumerablePartitionerOptions.NoBuffering),
            new() { MaxDegreeOfParallelism = 2 },
            scene =>
            {
                using var benchmark = new KillBenchmark(Path.GetFullPath(program), scene, Given(2, "1"));
                Interlocked.Add(ref faults, benchmark.Faults(each));
            });
        Console.WriteLine($"{each * chosen.Count} kills, {faults} faults");
        return faults == 0;
    }

    public void Dispose() => folder.Dispose();

    private int Faults(int kills)
    {
        Reset();
        var length = Finish();
        var undisturbed = scene.Outcome(station);
        var (done, runs, faults) = (0, 0, 0);
        while (done < kills)
        {
            Reset();
            var inARow = Math.Min(kills - done, random.Next(1, MostInARow + 1));
            var moments = Enumerable.Range(0, inARow).Select(_ => double.Lerp(EarliestShare, 1, random.NextDouble()));
            var landed = moments.TakeWhile(share => KillAfter(length * share)).Count();
            if (landed == 0)
            {
                // The machine has become faster since the undisturbed run.
                length *= 0.9;
                continue;
            }

            (done, runs) = (done + landed, runs + 1);
            if (FaultAfterFinishing(undisturbed) is { } fault)
            {
                Console.WriteLine($"{scene.Name}, run {runs}: {fault}");
                faults++;
            }
        }

        Console.WriteLine($"{scene.Name,-12}{done} kills in {runs} runs: {faults} faults");
        return faults;
    }

    private string FaultAfterFinishing(List<string> undisturbed)
    {
        try
        {
            Finish();
        }
        catch (InvalidOperationException failure)
        {
            return failure.Message;
        }

        var now = scene.Outcome(station);
        var differences = undisturbed.Except(now).Select(line => $"- {line}")
            .Concat(now.Except(undisturbed).Select(line => $"+ {line}"))
            .Concat(new Verification(station).Run(repair: false).Problems.Select(fault => $"{fault.Message}"))
            .ToList();
        return differences.Count == 0 ? null : string.Join('\n', differences.Take(6));
    }

    private void Reset()
    {
        if (station is not null)
        {
            Directory.Delete(station.Folder, recursive: true);
        }

        Folders.Copy(scene.Start, folder["station"]);
        station = Station.Open(folder["station"]);
    }

    private ChildProgram Start()
    {
        var command = scene.Command.Select(word => word is "out" or "forms.pdf" ? station.PathOf(word) : word);
        return new ChildProgram(program, [.. command, "--data", station.Folder], Settings);
    }

    /// <summary>False if the work ended first.</summary>
    private bool KillAfter(TimeSpan time)
    {
        using var running = Start();
        Thread.Sleep(time);
        var isAtWork = !running.HasExited && !scene.IsDone(station);
        running.Kill();
        return isAtWork;
    }

    private TimeSpan Finish()
    {
        var clock = Stopwatch.StartNew();
        using var running = Start();
        while (!running.HasExited && !scene.IsDone(station))
        {
            Thread.Sleep(clock.Elapsed < LongestRun ? 50 : throw new InvalidOperationException("It does not end."));
        }

        var length = clock.Elapsed;
        if (!running.HasExited)
        {
            running.Kill();
        }
        else if (running.Finish() is var result && !(scene.DoneBefore is { } words && result.Errors.Contains(words)))
        {
            result.Expect(0);
        }

        return length;
    }
}
