using ScanStation.Forms;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Intake;

/// <summary>Prints built-in forms, fills them in synthetically, and reads them as any other scans.</summary>
internal static class DemoStack
{
    private const int FormCount = 10;

    /// <summary>Running it again reads the same scans, and so adds nothing.</summary>
    public static BatchSummary Run(
        Station station, string? font, Action<Message> report, CancellationToken cancellation)
    {
        RefuseRealData(station);
        var scans = station.PathOf("demo/scans");
        if (!Directory.Exists(scans))
        {
            var unfinished = Directory.CreateDirectory($"{scans}.new").FullName;
            MakeScans(station, font, unfinished, report, cancellation);
            HeldFiles.Change(() => Directory.Move(unfinished, scans));
        }

        void Report(IntakeProgress progress) => report(Say.PagesRead(progress.PagesRead, progress.PagesReceived));
        return Ingestion.Run(station, [scans], BatchKind.Demo, Report, cancellation).Summary;
    }

    private static void RefuseRealData(Station station)
    {
        using var db = station.OpenDb();
        if (db.Writers.Any(writer => !writer.IsSynthetic))
        {
            throw new StationException(Say.DemoAmongRealWriters(station.Folder));
        }
    }

    private static void MakeScans(
        Station station, string? font, string folder, Action<Message> report, CancellationToken cancellation)
    {
        var order = new PrintOrder(PrintOrder.BuiltInName, LucidahPrompts.Default, FormCount, WithCodes: true, font);
        var forms = FormPrinter.Print(station, order, station.PathOf("demo/forms.pdf")).Forms;
        Parallel.For(0, FormCount, new() { CancellationToken = cancellation, MaxDegreeOfParallelism = 2 }, i =>
        {
            using var typesetter = new Typesetter(font);
            var printed = new PrintedDesign(order.DesignName, order.Prompts, typesetter);
            var writer = new SyntheticWriter(printed, typesetter, forms[i], seed: i + 1);
            AddSlips(writer, i);
            foreach (var page in printed.Design.PagesOf(forms[i].Variant).Select(page => page.Page))
            {
                report(Say.FillingSyntheticForm(i + 1, FormCount));
                var skew = (3 * i + page) % 5 - 2.2;
                using var scan = writer.Scan(page, turnDegrees: i == 2 ? 180 + skew : skew);
                File.WriteAllBytes(Path.Combine(folder, $"synthetic-{i + 1:00}-{page}.png"), Png.Encode(scan));
            }
        });
    }

    /// <summary>The slips that real writers make, so that review has something to show.</summary>
    private static void AddSlips(SyntheticWriter writer, int index)
    {
        switch (index)
        {
            case 1:
                writer.Ticks["hand"] = ["right", "left"];
                writer.Writes["L09"] = "";
                break;
            case 3:
                writer.Writes["L04"] = "مدرسة";
                break;
        }
    }
}
