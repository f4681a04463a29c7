using System.Net.Mime;
using Microsoft.AspNetCore.Mvc;
using ScanStation.Dataset;
using ScanStation.Dataset.Statistics;
using ScanStation.Forms;
using ScanStation.Script;
using ScanStation.Settings;
using ScanStation.Store;
using ScanStation.Views;

namespace ScanStation.Pages;

internal sealed class FormsModel(StationSettings settings) : StationModel
{
    public List<DesignView> Designs => DesignView.All(Station);

    /// <summary>The PDF files that were made here, the newest first.</summary>
    public List<FileInfo> Printed =>
        Folder.Exists ? [.. Folder.GetFiles("*.pdf").OrderByDescending(file => file.Name)] : [];

    [FromQuery]
    public bool IsReady { get; set; }

    /// <summary>Of prompts that were checked and not printed.</summary>
    public (string Name, Coverage Coverage)? Checked { get; private set; }

    private DirectoryInfo Folder => new(Station.PathOf("printed"));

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

    public IActionResult OnPostPrint(int count, bool withCodes, IFormFile? prompts) => Attempt(
        () =>
        {
            var order = new PrintOrder(
                NameOf(prompts), Read(prompts), count, withCodes, settings.Forms.Font, settings.Forms.ReadWording());
            Folder.Create();
            var pdf = Path.Combine(Folder.FullName, $"forms-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}.pdf");
            FormPrinter.Print(Station, order, pdf);
            return Redirect("/forms?isReady=true");
        },
        Page);

    public IActionResult OnPostCheck(IFormFile? prompts) => Attempt(
        () =>
        {
            Checked = (NameOf(prompts), Coverage.Of(Read(prompts)));
            return Page();
        },
        Page);

    private static string NameOf(IFormFile? prompts) =>
        Path.GetFileNameWithoutExtension(prompts?.FileName) ?? PrintOrder.BuiltInName;

    private static PromptSet Read(IFormFile? prompts)
    {
        if (prompts is null)
        {
            return LucidahPrompts.Default;
        }

        var path = Path.GetTempFileName();
        try
        {
            using (var copy = System.IO.File.Create(path))
            {
                prompts.CopyTo(copy);
            }

            return PromptsFile.ReadSet(path);
        }
        catch (ScriptException error)
        {
            throw new ScriptException(error.Message.Replace(path, prompts.FileName, StringComparison.Ordinal));
        }
        finally
        {
            System.IO.File.Delete(path);
        }
    }
}
