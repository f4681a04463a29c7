using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Trust;

/// <summary>Has seeded mutations of generated files read by the commands, under a cap on time and memory.</summary>
internal sealed class MutationBenchmark(string folder)
{
    private const long MostBytes = 2L << 30;
    private const int Lanes = 2;

    private static readonly TimeSpan LongestFile = TimeSpan.FromSeconds(60);

    private readonly ConcurrentDictionary<string, int> outcomes = [];

    /// <param name="arguments">Optionally, the number of files and the first seed.</param>
    public static bool Run(string[] arguments)
    {
        int Given(int place, string usual) =>
            int.Parse(arguments.ElementAtOrDefault(place) ?? usual, CultureInfo.InvariantCulture);

        var (count, first) = (Given(0, "10000"), Given(1, "0"));
        using var folder = new TempFolder();
        SoundFiles.Write(folder["sound"]);
        var benchmark = new MutationBenchmark(folder.Path);
        Parallel.For(0, Lanes, lane =>
            benchmark.RunLane(lane, first + lane * count / Lanes, first + (lane + 1) * count / Lanes));
        Console.WriteLine(string.Join(", ", benchmark.outcomes.OrderBy(one => one.Key)));
        return !benchmark.outcomes.ContainsKey("fault");
    }

    /// <summary>Each lane has its own copy of the program, since the settings beside it are mutated too.</summary>
    private void RunLane(int lane, int seed, int end)
    {
        var program = Path.Combine(folder, $"program-{lane}");
        Folders.Copy(AppContext.BaseDirectory, program);
        while (seed < end)
        {
            File.Copy(
                Path.Combine(folder, "sound/settings.json"), Path.Combine(program, "appsettings/appsettings.json"),
                true);
            seed = Watch(Path.Combine(program, "ScanStation.Benchmarks.dll"), seed, end) + 1;
        }
    }

    /// <summary>Returns the last seed that the worker started.</summary>
    private int Watch(string program, int seed, int end)
    {
        string[] arguments = [program, MutationWorker.Name, folder, $"{seed}", $"{end}"];
        using var worker = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true });
        var clock = Stopwatch.StartNew();
        worker.OutputDataReceived += (_, line) =>
        {
            if (line.Data?.Split(' ') is ["start", var started])
            {
                seed = int.Parse(started, CultureInfo.InvariantCulture);
                clock.Restart();
            }
            else
            {
                Count(line.Data ?? "");
            }
        };
        worker.BeginOutputReadLine();
        var excess = Excess(worker, clock);
        worker.Kill();
        worker.WaitForExit();
        if (excess is not null || worker.ExitCode != 0)
        {
            var kind = MutationWorker.Kinds[seed % MutationWorker.Kinds.Length];
            Count($"fault {seed} {kind}: {excess ?? $"It died with status {worker.ExitCode}."}");
        }

        return seed;
    }

    /// <summary>Waits until the worker ends or passes a cap, and says which it passed.</summary>
    private static string Excess(Process worker, Stopwatch clock)
    {
        while (!worker.WaitForExit(milliseconds: 100))
        {
            worker.Refresh();
            if (clock.Elapsed > LongestFile || Ingest.IngestBenchmark.PeakOf(worker) > MostBytes)
            {
                return clock.Elapsed > LongestFile ? "It hangs." : "It takes too much memory.";
            }
        }

        return null;
    }

    private void Count(string outcome)
    {
        var isFault = outcome.StartsWith("fault", StringComparison.Ordinal);
        if (isFault)
        {
            Console.WriteLine(outcome);
        }

        if (isFault || outcome.StartsWith("status", StringComparison.Ordinal))
        {
            outcomes.AddOrUpdate(isFault ? "fault" : outcome, 1, (_, count) => count + 1);
        }
    }
}
