using ScanStation.Benchmarks;
using ScanStation.Benchmarks.Accuracy;
using ScanStation.Benchmarks.Crowd;
using ScanStation.Benchmarks.Ingest;
using ScanStation.Benchmarks.Trust;

// Each benchmark takes the remaining arguments, and returns whether its targets were met.
var benchmarks = new Dictionary<string, Func<string[], bool>>
{
    ["beside-learning"] = BesideLearningBenchmark.Run,
    ["crowd"] = CrowdBenchmark.Run,
    ["escl-mutations"] = EsclMutationBenchmark.Run,
    ["experiment"] = ExperimentBenchmark.Run,
    ["growth"] = GrowthBenchmark.Run,
    ["ingest"] = IngestBenchmark.Run,
    ["intake-accuracy"] = IntakeAccuracyBenchmark.Run,
    ["kills"] = KillBenchmark.Run,
    ["label-accuracy"] = LabelAccuracyBenchmark.Run,
    ["learn"] = LearnBenchmark.Run,
    ["letters"] = LettersBenchmark.Run,
    ["ligatures"] = LigaturesBenchmark.Run,
    ["mutations"] = MutationBenchmark.Run,
    [MutationWorker.Name] = MutationWorker.Run,
    ["release"] = ReleaseBenchmark.Run,
    ["review"] = ReviewBenchmark.Run,
    ["versus"] = VersusBenchmark.Run,
};

if (args.Length == 0 || !benchmarks.TryGetValue(args[0], out var run))
{
    Console.Error.WriteLine($"Name a benchmark: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

return run(args[1..]) ? 0 : 1;
