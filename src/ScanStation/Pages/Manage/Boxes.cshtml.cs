using System.Net.Mime;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using ScanStation.Dataset;
using ScanStation.Dataset.Statistics;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Drafting;
using ScanStation.Service;
using ScanStation.Settings;
using ScanStation.Terminal;
using ScanStation.Views;
using ScanStation.Web;

namespace ScanStation.Pages.Manage;

/// <summary>The page on which an imported form's boxes and prompts are mended.</summary>
internal sealed class BoxesModel(Station station, StationSettings settings, Language T) : StationModel
{
    private readonly Drafts drafts = new(station);

    [FromRoute]
    public string Id { get; set; } = "";

    public Draft Draft => field ??= drafts.Get(Id);

    public List<TriedSheet>? Tried { get; private set; }

    /// <summary>What saving would do to the forms that are read, until a person has confirmed it.</summary>
    public DesignChange? Change { get; private set; }

    /// <summary>A trial's pictures are in the page itself, since nothing of its sheets is stored.</summary>
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        // The editor's own requests tell it that the draft is gone.
        if (context.HandlerMethod?.MethodInfo.Name != nameof(OnPostBoxesAsync))
        {
            _ = Draft;
        }

        Response.Headers.ContentSecurityPolicy += "; img-src 'self' data:";
    }

    public FileContentResult OnGetBlank(int sheet) => File(drafts.BlankPng(Id, sheet), MediaTypeNames.Image.Png);

    public JsonResult OnGetBoxes() => Json(DraftView.Of(Draft, T));

    public async Task<JsonResult> OnPostBoxesAsync()
    {
        try
        {
            var edit = await JsonSerializer.DeserializeAsync<DraftEdit>(Request.Body, DesignJson.Options);
            var isStale = false;
            var draft = drafts.Change(Id, held =>
            {
                isStale = held.State != (edit ?? throw new JsonException()).State;
                return isStale ? held : edit.ApplyTo(held);
            });
            return isStale ? Refusal(Say.DraftChangedElsewhere) : Json(DraftView.Of(draft, T));
        }
        catch (StationException error)
        {
            return Refusal(error.Explanation);
        }
        catch (JsonException error)
        {
            throw new StationException(Say.BoxesUnreadable, error);
        }
    }

    /// <param name="isLevel">Null to snap the box whole; otherwise which way to split it.</param>
    public JsonResult OnGetSnap(int sheet, double x, double y, double width, double height, bool? isLevel)
    {
        var (blank, box) = (drafts.BlankOf(Id, sheet), new MmBox(x, y, width, height));
        if (!Draft.Pages[sheet].Paper.Paper.Inflate(1).Contains(box) || Math.Min(width, height) <= 0)
        {
            return Json(new[] { box });
        }

        return Json(isLevel is { } way ? RuleSnap.Split(blank, box, way) : [RuleSnap.Snap(blank, box)]);
    }

    public FileContentResult OnGetTemplate()
    {
        var rows =
            from page in Draft.Pages
            from i in Draft.Order(page, ofCells: false).Concat(Draft.Order(page, ofCells: true))
            let box = page.Boxes[i]
            select new object?[] { box.Part is { } part ? Output.Name(part) : "choice", box.Text, page.Paper.Variant };
        var table = new StatsTable("prompts", ["part", "text", "variant"], [.. rows]);
        return File(StatsCsv.Of(table), StatsCsv.MediaType, "prompts.csv");
    }

    public IActionResult OnPostPrompts(IFormFile? prompts) => Attempt(
        () =>
        {
            var given = prompts is null ? Draft.Prompts : UploadedFiles.Prompts(station, prompts);
            drafts.Change(Id, draft => draft with { Prompts = given });
            drafts.Change(Id, draft => DraftPrompts.Give(draft, given));
            return Redirect(Request.Path);
        },
        Page);

    public IActionResult OnPostTry(List<IFormFile> scans) => Attempt(
        () =>
        {
            using var files = new UploadedFiles(station, scans);
            Tried = drafts.Try(Id, files.All);
            return Page();
        },
        Page);

    /// <param name="confirmed">The state of the draft whose change a person has seen.</param>
    public IActionResult OnPostSave(string? confirmed) => Attempt(
        () =>
        {
            if (confirmed != Draft.State && drafts.Preview(Id) is { Changes.Count: > 0 } change)
            {
                Change = change;
                return Page();
            }

            var designId = drafts.Save(Id, settings.Forms.Font);
            Jobs.Restart(JobKind.Reprocess, UpkeepModel.Reprocess(station));
            return Redirect($"/forms?saved={designId}");
        },
        Page);

    public RedirectResult OnPostDiscard()
    {
        drafts.Discard(Id);
        return Redirect("/forms/import");
    }

    private JsonResult Refusal(Message cause) => Json(new DraftView([], State: null, T[cause]));

    private static JsonResult Json(object value) => new(value, DesignJson.Options);
}
