using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using ScanStation.Intake;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.Store.Gating;
using ScanStation.Store.Records;

namespace ScanStation.TestStations;

/// <summary>
/// A station in a temporary folder, with a small two-page design and synthetic writers to fill it in.
/// </summary>
internal sealed class TestStation : IDisposable
{
    /// <summary>One page, with the questions and L01 to L04.</summary>
    public static readonly PromptSet OnePage = new([["محراث", "غزال", "صخر", "لم"]], [], []);

    /// <summary>Page 1 has the questions and L01 to L04; page 2 has U01, I01 and I02.</summary>
    public static readonly PromptSet Prompts = new(
        [["محراث", "غزال", "صخر", "لم"]],
        // In print the dot and the hamza of this word touch, and tests need a paragraph that is never in doubt.
        [LucidahPrompts.Default.Unligative[0].Replace("بإجازة", "بعطلة")],
        ["ع", "ص"]);

    private readonly Typesetter typesetter = new();
    private int nextSeed = 1;
    private int nextFile = 1;

    public TestStation(PromptSet prompts = null, FormWording wording = null)
    {
        Station = Station.Open(Folder["station"]);
        Printed = new PrintedDesign("test", prompts ?? Prompts, typesetter, wording);
    }

    public TempFolder Folder { get; } = new();

    public Station Station { get; }

    public PrintedDesign Printed { get; }

    public string DesignId { get; private set; }

    public MmBox BoxOf(string cellOrChoice) => Printed.Design.Pages
        .SelectMany(page => page.Cells.Select(cell => (Name: cell.Id, cell.Box))
            .Concat(page.Choices.Select(choice => (choice.Name, choice.Box))))
        .First(box => box.Name == cellOrChoice).Box;

    public WriterVerdict VerdictOn(string writerId)
    {
        using var connection = PlainSql.Connect(Station);
        return Gate.Read(connection).On(writerId);
    }

    /// <summary>Prints the next form, and hands it to a new writer.</summary>
    public (SyntheticWriter Writer, string Serial) NewForm(bool withCode = true)
    {
        (DesignId, var forms) = FormPrinter.Register(Station, Printed, count: 1, withCode);
        return (WriterOf(forms[0]), forms[0].Serial);
    }

    public SyntheticWriter WriterOf(Form form) => new(Printed, typesetter, form, nextSeed++);

    /// <summary>Saves and disposes a scan. Files are named in the order in which they are saved.</summary>
    public string Save(ColourImage scan)
    {
        using (scan)
        {
            var path = Path.Combine(Directory.CreateDirectory(Folder["scans"]).FullName, $"scan{nextFile++}.tif");
            using var file = File.Create(path);
            TiffWriter.Write(scan, new Resolution(300, 300), file);
            return path;
        }
    }

    public BatchSummary Ingest(params string[] paths) => Ingestion.Run(Station, paths).Summary;

    /// <summary>Reads these scans as one stack, in this order.</summary>
    public BatchSummary Feed(params ColourImage[] scans) => Ingest([.. scans.Select(Save)]);

    /// <summary>Prints, fills in and reads a whole form, and returns its writer's id.</summary>
    public string AddWriter(Action<SyntheticWriter> arrange = null)
    {
        var (writer, serial) = NewForm();
        arrange?.Invoke(writer);
        Feed([.. Printed.Design.PagesOf(1).Select(page => writer.Scan(page.Page))]);
        return serial;
    }

    /// <summary>Starts an import of page 2, and returns the draft's id.</summary>
    public string AddDraft()
    {
        var blank = Folder["blank.png"];
        File.WriteAllBytes(blank, Printed.BlankOf(Printed.Design.Pages[1]).ToPng());
        return new Drafts(Station).Learn(new ImportOrder("test", [blank], []), message => message, _ => { });
    }

    public void Dispose()
    {
        typesetter.Dispose();
        Folder.Dispose();
    }
}
