using System.Net.Mime;
using Microsoft.AspNetCore.Mvc;
using ScanStation.Dataset;
using ScanStation.Dataset.Statistics;
using ScanStation.Forms;
using ScanStation.Review.Showing;
using ScanStation.Script;
using ScanStation.Service;
using ScanStation.Settings;
using ScanStation.Store.Designs;
using ScanStation.Web;

namespace ScanStation.Pages.Manage;

internal sealed class FormsModel(StationSettings settings) : StationModel
{
    public List<DesignView> Designs => DesignView.All(Station);

    public List<DesignView> Retired => DesignView.Retired(Station);

    /// <summary>The PDF files that were made here, the newest first.</summary>
    public List<FileInfo> Printed =>
        Folder.Exists ? [.. Folder.GetFiles("*.pdf").OrderByDescending(file => file.Name)] : [];

    [FromQuery]
    public bool IsReady { get; set; }

    /// <summary>The id of a design that was just imported.</summary>
    [FromQuery]
    public string? Saved { get; set; }

    /// <summary>Of prompts that were checked and not printed.</summary>
    public (string Name, Coverage Coverage)? Checked { get; private set; }

    private Dictionary<string, string> DesignNames =>
        field ??= Listing.Designs(Station).ToDictionary(design => design.Id, design => design.Name);

    private DirectoryInfo Folder => new(Station.PathOf("printed"));

    /// <summary>Null for a file that an earlier release made, whose name does not end in its design's id.</summary>
    public string? DesignOf(FileInfo pdf) =>
        DesignNames.GetValueOrDefault(Path.GetFileNameWithoutExtension(pdf.Name).Split('-')[^1]);

    public CorpusState? CorpusOf(string designId) => new DealtTexts(Station).States.Find(designId);

    public IActionResult OnGetPdf(string name) => Printed.Find(file => file.Name == name) is { } pdf
        ? PhysicalFile(pdf.FullName, MediaTypeNames.Application.Pdf, pdf.Name)
        : NotFound();

    public IActionResult OnGetTemplate()
    {
        var prompts = LucidahPrompts.Default;
        var ligative = prompts.LigativeVariants
            .SelectMany((texts, index) => texts.Select(text => new object?[] { "ligative", text, index + 1 }));
        var unligative = prompts.Unligative.Select(text => new object?[] { "unligative", text, null });
        var isolated = prompts.Isolated.Select(text => new object?[] { "isolated", text, null });
        var table = new StatsTable("prompts", ["part", "text", "variant"], [.. ligative, .. unligative, .. isolated]);
        return File(StatsCsv.Of(table), StatsCsv.MediaType, "prompts.csv");
    }

    public IActionResult OnPostPrint(int count, bool withCodes, IFormFile? prompts, IFormFile? corpus) => Attempt(
        () => Print(OrderOf(prompts, count, withCodes) with
        {
            Corpus = corpus is null ? null : UploadedFiles.Read(Station, corpus, Corpus.Read),
        }),
        Page);

    public IActionResult OnPostMore(string design, int count, bool withCodes, string? person) => Attempt(
        () =>
        {
            var order = OrderOf(prompts: null, count, withCodes).Repeating(Station, design);
            return Print(order with { Person = person?.Trim().ToUpperInvariant() });
        },
        Page);

    public IActionResult OnPostReopen(string design) =>
        Attempt(() => Redirect($"/forms/import/{new Drafts(Station).Reopen(design)}"), Page);

    public IActionResult OnPostConsent(string design, string? statement) => Attempt(
        () =>
        {
            ConsentStatements.Set(Station, design, statement);
            return Redirect("/forms");
        },
        Page);

    public RedirectResult OnPostRetire(string design)
    {
        Station.Designs.Retire(design);
        return Redirect("/forms");
    }

    public RedirectResult OnPostRestore(string design)
    {
        Station.Designs.Restore(design);
        Jobs.Restart(JobKind.Reprocess, UpkeepModel.Reprocess(Station));
        return Redirect("/forms");
    }

    public IActionResult OnPostCheck(IFormFile? prompts) => Attempt(
        () =>
        {
            Checked = (NameOf(prompts), Coverage.Of(Read(prompts)));
            return Page();
        },
        Page);

    private static string NameOf(IFormFile? prompts) =>
        Path.GetFileNameWithoutExtension(prompts?.FileName) ?? PrintOrder.BuiltInName;

    private PromptSet Read(IFormFile? prompts) =>
        prompts is null ? LucidahPrompts.Default : UploadedFiles.Read(Station, prompts, PromptsFile.ReadSet);

    private PrintOrder OrderOf(IFormFile? prompts, int count, bool withCodes) => new(
        NameOf(prompts), Read(prompts), count, withCodes, settings.Forms.Font, settings.Forms.ReadWording(Station));

    private RedirectResult Print(PrintOrder order)
    {
        var stem = FormattableString.Invariant($"forms-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}");
        FormPrinter.Print(Station, order, designId => Path.Combine(Folder.FullName, $"{stem}-{designId}.pdf"));
        return Redirect("/forms?isReady=true");
    }
}
