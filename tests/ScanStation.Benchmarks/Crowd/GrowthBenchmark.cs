using System.Diagnostics;
using ScanStation.Benchmarks.Ingest;
using ScanStation.Intake;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.Testing;
using ScanStation.TestStations;

namespace ScanStation.Benchmarks.Crowd;

/// <summary>Times the work whose cost must not grow with the collection, or with a file's shape.</summary>
internal sealed class GrowthBenchmark(string program)
{
    private const double MostGrowthOfRescans = 1.5;
    private const double MostSecondsForProposals = 60;
    private const long MostMegabytes = 200;
    private const int BytesOfHand = 771;

    // Each is a whole form of one page, with ink of its own.
    private const string Strangers = """
        CREATE TEMP TABLE Numbers AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < $1)
          SELECT 'X' || hex(randomblob(6)) AS Prefix FROM n;
        """;

    /// <param name="arguments">
    /// The published program, and optionally one part: rescans, proposals, workbook or idle.
    /// </param>
    public static bool Run(string[] arguments)
    {
        var benchmark = new GrowthBenchmark(arguments[0]);
        var parts = new Dictionary<string, Func<bool>>
        {
            ["rescans"] = benchmark.Rescans,
            ["proposals"] = benchmark.Proposals,
            ["workbook"] = benchmark.Workbook,
            ["idle"] = benchmark.Idle,
        };
        var chosen = parts.Where(part => arguments.Length == 1 || arguments.Contains(part.Key));
        return !chosen.Select(part => part.Value()).ToList().Contains(false);
    }

    private static void AddStrangers(TestStation test, int count)
    {
        using var connection = PlainSql.Connect(test.Station);
        using var transaction = connection.BeginTransaction();
        connection.Execute(Strangers, count);
        foreach (var table in new[] { "Writers", "Scans", "Pages", "Answers" })
        {
            var values = connection.Texts("SELECT name FROM pragma_table_info($1)", table)
                .Select(column => column switch
            {
                "Id" or "ScanId" or "WriterId" or "PageId" or "Sha256" => $"Prefix || {column}",
                "Fingerprint" or "Hand" => $"randomblob(length({column}))",
                _ => column,
            });
            connection.Execute($"INSERT INTO {table} SELECT {string.Join(", ", values)} FROM {table}, Numbers");
        }

        connection.Execute(
            "INSERT OR IGNORE INTO PageTallies SELECT Id, Counts, Digest FROM Pages, (SELECT * FROM PageTallies)");
        transaction.Commit();
    }

    private bool Rescans()
    {
        var (few, many) = (SecondsAmong(1_000), SecondsAmong(100_000));
        Console.WriteLine(
            $"One page: {few.One:0.00} s and {many.One:0.00} s. Twenty: {few.Twenty:0.00} s and {many.Twenty:0.00} s");
        return Math.Max(many.One / few.One, many.Twenty / few.Twenty) <= MostGrowthOfRescans;
    }

    private (double One, double Twenty) SecondsAmong(int stored)
    {
        using var test = new TestStation(TestStation.OnePage);
        var first = test.NewForm(withCode: false).Writer;
        test.Feed(first.Scan(1));
        AddStrangers(test, stored);

        // The font would make every sheet look the same, so each gets words of its own.
        var random = new Random(1);
        string NewPage()
        {
            var writer = test.NewForm(withCode: false).Writer;
            foreach (var cell in test.Printed.Design.Pages[0].Cells)
            {
                writer.Writes[cell.Id] = random.GetString("بجدرسصطعفكلمهو", length: 5);
            }

            return test.Save(writer.Scan(1));
        }

        var rescan = test.Save(first.Scan(1, turnDegrees: 2));
        Time(["ingest", rescan, "--json", "--data", test.Station.Folder]);
        using var connection = PlainSql.Connect(test.Station);
        if (!connection.Any("SELECT 1 FROM Pages WHERE Status = 'duplicate'"))
        {
            throw new InvalidOperationException("The rescan was not found.");
        }

        double Ingest(IEnumerable<string> files) =>
            Time(["ingest", .. files, "--json", "--data", test.Station.Folder]).Seconds;
        double SecondsFor(int pages) => Enumerable.Range(0, 3)
            .Select(_ => Ingest(Enumerable.Range(0, pages).Select(_ => NewPage())))
            .Order().ElementAt(1);
        return (SecondsFor(1), SecondsFor(20));
    }

    private bool Proposals()
    {
        using var test = new TestStation(TestStation.OnePage);
        test.Feed(test.NewForm(withCode: false).Writer.Scan(1));
        using var connection = PlainSql.Connect(test.Station);
        connection.Execute("UPDATE Pages SET Hand = randomblob($1)", BytesOfHand);
        AddStrangers(test, 5_000);

        // Two forms have one hand.
        connection.Execute("UPDATE Pages SET Hand = (SELECT Hand FROM Pages WHERE rowid = 1) WHERE rowid = 2");

        var (seconds, _) = Time(["writers", "proposals", "--json", "--data", test.Station.Folder]);
        var found = People.Read(connection).Proposals(People.HandsIn(connection)).Count;
        Console.WriteLine($"{found} proposed among 5,000 writers: {seconds:0.0} s");
        return found == 1 && seconds <= MostSecondsForProposals;
    }

    private bool Workbook()
    {
        using var scratch = new TempFolder();
        var (_, megabytes) = Time(
            ["forms", "coverage", "--prompts", Needs.Shared("data/awkward/wide.xlsx"), "--json", "--data",
                scratch.Path]);
        Console.WriteLine($"A workbook with a space in each row's last column: {megabytes} MB");
        return megabytes < MostMegabytes;
    }

    private bool Idle()
    {
        using var test = new TestStation();
        var pages = Enumerable.Range(0, 6).Select(_ => test.NewForm().Writer)
            .SelectMany(writer => new[] { test.Save(writer.Scan(1)), test.Save(writer.Scan(2)) })
            .ToList();
        var inbox = Directory.CreateDirectory(Inbox.FolderOf(test.Station)).FullName;
        pages.ForEach(page => File.Move(page, Path.Combine(inbox, Path.GetFileName(page))));
        using var service = new ChildProgram(
            program, ["serve", "--urls", "http://127.0.0.1:0", "--data", test.Station.Folder]);
        Eventually.True(() => service.Errors.Contains("has 12 pages"));

        var clock = Stopwatch.StartNew();
        while (service.Megabytes >= MostMegabytes && clock.Elapsed < TimeSpan.FromMinutes(5))
        {
            Thread.Sleep(TimeSpan.FromSeconds(5));
        }

        Console.WriteLine($"The service, {clock.Elapsed.TotalSeconds:0} s after twelve pages: {service.Megabytes} MB");
        return service.Megabytes < MostMegabytes;
    }

    private (double Seconds, long PeakMegabytes) Time(string[] arguments) =>
        IngestBenchmark.TimeProgram([program, .. arguments]);
}
