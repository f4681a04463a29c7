using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using ScanStation.Handwriting.Learning;
using ScanStation.Handwriting.Model;
using ScanStation.Pages.Review;
using ScanStation.Review;
using ScanStation.Review.Items;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Crowd;

/// <summary>
/// A scripted reviewer empties the queues of 450 built-in forms, through a published program's pages.
/// </summary>
internal sealed class ReviewBenchmark(HttpClient http, Dictionary<string, bool> ligatures)
{
    private const int Writers = 450;
    private const int TargetScreens = 250;
    private const double TargetMs = 300;

    // The demo's writers make next to no slips, so doubts are planted: in one cell of 16, one line of 10, one answer of
    // 30 and one page of 200.
    private const string Wear = """
        UPDATE Samples SET Status = 'flagged', Doubts = '[{"check": "letters", "kind": "crossedOut", "details": []}]',
          Confidence = rowid % 499 / 1000.0 WHERE rowid % 16 = 0 AND Status = 'ok' AND Part <> 'unligative';
        UPDATE Segments SET Doubts = '[{"check": "letters", "kind": "notInText", "details": []}]'
          WHERE Level = 'line' AND rowid % 10 = 0;
        UPDATE Samples SET Status = 'flagged'
          WHERE Id IN (SELECT SampleId FROM Segments WHERE Level = 'line' AND Doubts LIKE '%notInText%');
        UPDATE Answers SET Doubt = '{"check": "tickBoxes", "kind": "markFaint", "details": []}', Value = NULL
          WHERE rowid % 31 = 0;
        UPDATE Pages SET Status = 'review', Reason = '{"kind": "damagedPage", "detail": ["RulesTorn", "L01"]}'
          WHERE rowid % 200 = 0;
        """;

    private readonly List<(ReviewQueue Queue, double Ms)> shown = [];

    /// <param name="arguments">The program.</param>
    public static bool Run(string[] arguments)
    {
        if (arguments is not [var program])
        {
            Console.Error.WriteLine("Usage: review PROGRAM");
            return false;
        }

        using var scratch = new TempFolder();
        var station = Station.Open(scratch.Path);
        CrowdedStation.Fill(station, Writers, Wear);
        var ligatures = PlantRealLigatures(station);
        CopyAnswerPictures(station);
        Console.WriteLine(ReviewQueues.CountAll(station));

        // Without automatic exports, whose first run would write hundreds of thousands of files.
        using var service = new ChildProgram(
            program,
            ["serve", "--urls", "http://127.0.0.1:0", "--data", station.Folder],
            "ScanStation__Exports__kraken__Enabled=false",
            "ScanStation__Exports__imagefolder__Enabled=false");
        string Address() => Regex.Match(service.Errors, @"http://127\.0\.0\.1:[1-9]\d*").Value;
        Eventually.True(() => Address().Length > 0);
        using var http = SignedIn.To(station, Address());
        var reviewer = new ReviewBenchmark(http, ligatures);
        reviewer.EmptyQueuesAsync().Wait();
        return reviewer.Report(station);
    }

    /// <summary>
    /// Gives each call the evidence of a real pair of its kind, blurred so that no two are the same. Returns
    /// their labels.
    /// </summary>
    private static Dictionary<string, bool> PlantRealLigatures(Station station)
    {
        var (pairs, random) = (LabelledPair.All(LetterModel.Shipped).ToLookup(pair => pair.Kind), new Random(1));
        var (byKind, all) =
            (pairs.ToDictionary(kind => kind.Key, kind => kind.ToList()), pairs.SelectMany(kind => kind).ToList());
        float Blur(float spread) => spread * 2.45f * (random.NextSingle() - random.NextSingle());

        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        var labels = new Dictionary<string, bool>();
        foreach (var call in db.Ligatures.Where(call => call.Evidence != null).ToList())
        {
            var kind = LigatureCaller.KindOf(call.Pair);
            var choices = byKind.GetValueOrDefault(kind, all);
            var (_, real, label) = choices[random.Next(choices.Count)];
            var evidence =
                new LigatureEvidence(real.LogOdds + Blur(1.5f), [.. real.Traits.Select(one => one + Blur(0.03f))]);
            var (isLigature, confidence) = new LigatureCaller(kind, []).Call(evidence);
            db.Connection.Execute(
                "UPDATE Ligatures SET Evidence = $1, IsLigature = $2, Confidence = $3 "
                + "WHERE SampleId = $4 AND FirstLetter = $5",
                evidence.ToBytes(), isLigature, confidence, call.SampleId, call.FirstLetter);
            labels[$"{call.SampleId} {call.FirstLetter}"] = label;
        }

        transaction.Commit();
        return labels;
    }

    /// <summary>Intake would have stored one for each doubt. The demo has one real doubt.</summary>
    private static void CopyAnswerPictures(Station station)
    {
        using var db = station.OpenDb();
        var real = Directory.GetFiles(station.PathOf("pages"), "answer.*", SearchOption.AllDirectories)[0];
        var picture = File.ReadAllBytes(real);
        foreach (var answer in db.Answers.Where(answer => answer.Doubt != null))
        {
            Directory.CreateDirectory(station.PathOf(Page.FolderOf(answer.PageId)));
            File.WriteAllBytes(station.PathOf(Answer.PictureOf(answer.PageId, answer.Field)), picture);
        }
    }

    private static IEnumerable<string> Find(string html, string pattern) =>
        Regex.Matches(html, pattern).Select(match => WebUtility.HtmlDecode(match.Groups[1].Value));

    private async Task EmptyQueuesAsync()
    {
        await http.GetStringAsync("/");
        await http.GetStringAsync("/review");
        foreach (var queue in ReviewQueues.All)
        {
            while (await DecideAsync(queue))
            {
            }
        }
    }

    /// <summary>
    /// Times a screen with all its pictures, as when none was fetched ahead. False where there is none.
    /// </summary>
    private async Task<bool> DecideAsync(ReviewQueue queue)
    {
        var clock = Stopwatch.StartNew();
        var html = await http.GetStringAsync(ReviewModel.PathOf(queue));
        await Parallel.ForEachAsync(
            Find(html, "(?:src|href)=\"(/pictures/[^\"]+)").Distinct(),
            new ParallelOptions { MaxDegreeOfParallelism = 6 },
            async (path, cancellation) => await http.GetByteArrayAsync(path, cancellation));
        var ms = clock.Elapsed.TotalMilliseconds;

        var tiles = Find(html, "name=\"items\" value=\"([^\"]+)").ToList();
        var path = tiles.Count > 0
            ? ReviewModel.PathOf(queue)
            : Find(html, "\"([^\"]+handler=SetAside[^\"]+)").FirstOrDefault();
        if (path is null)
        {
            return false;
        }

        shown.Add((queue, ms));
        using var form =
            new FormUrlEncodedContent(tiles.SelectMany(IEnumerable<KeyValuePair<string, string>> (tile, i) =>
            [new("items", tile), new($"choice{i}", IsYes(queue, tile.Split(' ')) ? "yes" : "")]));
        (await http.PostAsync(path, form)).EnsureSuccessStatusCode();
        return true;
    }

    private bool IsYes(ReviewQueue queue, string[] tile) => queue == ReviewQueue.Ligatures
        ? ligatures.GetValueOrDefault($"{tile[0]} {tile[2]}")
        : queue != ReviewQueue.Answers;

    private bool Report(Station station)
    {
        foreach (var queue in shown.GroupBy(screen => screen.Queue, screen => screen.Ms))
        {
            var (first, median) = (queue.First(), queue.Order().ElementAt(queue.Count() / 2));
            Console.WriteLine($"{queue.Key,-10}{queue.Count(),4} screens: {first:0} ms first, {median:0} median, "
                + $"{queue.Skip(1).DefaultIfEmpty().Max():0} at most after the first");
        }

        var left = ReviewQueues.CountAll(station).Screens;
        Console.WriteLine($"{shown.Count} screens in all, and {left} left");
        return left == 0 && shown.Count <= TargetScreens && shown.Max(screen => screen.Ms) <= TargetMs;
    }
}
