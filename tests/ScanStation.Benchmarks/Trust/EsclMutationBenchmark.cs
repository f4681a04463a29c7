using System.Globalization;
using System.Text;
using ScanStation.Scanning;
using ScanStation.Scanning.Escl;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Trust;

/// <summary>Spoils one answer of a network scanner in each stack. Every scan must end, whole or with a cause.</summary>
internal static class EsclMutationBenchmark
{
    private const int Sheets = 3;

    // The capabilities, the status, the job, each page, the end of the stack and the status again.
    private const int Answers = Sheets + 5;

    private static readonly TimeSpan LongestScan = TimeSpan.FromSeconds(30);

    private static readonly ScanPatience Patience = new()
    {
        Step = TimeSpan.FromSeconds(5),
        Poll = TimeSpan.FromMilliseconds(1),
        FirstRetryDelay = TimeSpan.FromMilliseconds(1),
    };

    /// <param name="arguments">Optionally, the number of stacks.</param>
    public static bool Run(string[] arguments)
    {
        var count = int.Parse(arguments.FirstOrDefault("5000"), CultureInfo.InvariantCulture);
        var outcomes = Enumerable.Range(0, count).CountBy(OutcomeOf).ToList();
        outcomes.ForEach(outcome => Console.WriteLine($"{outcome.Key}: {outcome.Value}"));
        return outcomes.TrueForAll(outcome => outcome.Key is "whole" or "told");
    }

    private static string OutcomeOf(int seed)
    {
        using var scanner = new StubEscl();
        scanner.Load([.. Enumerable.Range(0, Sheets).Select(sheet => Encoding.ASCII.GetBytes($"II page {sheet}"))]);
        scanner.Spoil = answer =>
            scanner.Calls.Count == 1 + seed % Answers ? new Mutator(seed).Mutate(answer, isText: true) : answer;

        var receiver = new Receiver();
        var scan = new Scanners([new NetworkScanners([])], Patience)
            .ScanAsync(new ScanRequest(scanner.Id), receiver, CancellationToken.None);
        return Task.WaitAny([scan], LongestScan) < 0 ? $"seed {seed} hangs"
            : scan.IsFaulted ? $"seed {seed} crashes with {scan.Exception.InnerException}"
            : scan.Result.Fault is not null || receiver.IsWarned ? "told"
            : scan.Result.Pages == Sheets ? "whole"
            : $"seed {seed} loses a page";
    }

    private sealed class Receiver : IPageReceiver
    {
        public bool IsWarned { get; private set; }

        public void Configured(ScannerSetup setup)
        {
        }

        public void Keep(RawPage page) => throw new NotSupportedException("A network scanner sends files.");

        public int Keep(byte[] file, string extension) => 1;

        public void Warn(ScanNotice warning) => IsWarned = true;
    }
}
