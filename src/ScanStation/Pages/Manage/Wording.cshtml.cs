using System.Net.Mime;
using Microsoft.AspNetCore.Mvc;
using ScanStation.Forms;
using ScanStation.Forms.Printing;
using ScanStation.Languages;
using ScanStation.Script.Tables;
using ScanStation.Settings;

namespace ScanStation.Pages.Manage;

/// <summary>As a row of a wording file.</summary>
internal sealed record WordingRow(string Item, string Name, string Arabic, string English);

internal sealed class WordingModel(StationSettings settings, Language T) : StationModel
{
    [FromQuery]
    public bool IsSaved { get; set; }

    /// <summary>Those that were posted, so that a refusal does not lose them, or else those in force.</summary>
    public List<WordingRow> Rows => Request.HasFormContentType
        ? [.. Request.Form["item"].Select((item, i) => PostedRow(item ?? "", i))]
        : WordingFile.RowsOf(InForce).ConvertAll(row =>
            new WordingRow(row.Item, row.Name, row.Text?.Arabic ?? "", row.Text?.English ?? ""));

    private FormWording InForce => settings.Forms.ReadWording(Station) ?? BuiltInWording.Form;

    public FileContentResult OnGetPage() =>
        File(LabWording.FirstPageOf(InForce, settings.Forms.Font), MediaTypeNames.Image.Png);

    public IActionResult OnPost() => Attempt(
        () =>
        {
            var table = T[Ui.WordingAndQuestions];
            var hasQuestions = Rows.Exists(row => row.Item == "question");
            List<WordingRow> all = hasQuestions ? Rows : [.. Rows, new("question", WordingFile.NoQuestion, "", "")];
            var rows = all.Select((row, i) => new TableRow(table, i + 1, new Dictionary<string, string>
            {
                ["item"] = row.Item,
                ["name"] = row.Name,
                ["arabic"] = row.Arabic,
                ["english"] = row.English,
            }));
            new LabWording(Station).Save(WordingFile.Read(table, [.. rows]), settings.Forms.Font);
            return Redirect("/forms/wording?isSaved=true");
        },
        Page);

    public RedirectResult OnPostForget()
    {
        new LabWording(Station).Forget();
        return Redirect("/forms/wording");
    }

    private WordingRow PostedRow(string item, int place)
    {
        string Posted(string column) => Request.Form[column].ElementAtOrDefault(place)?.Trim() ?? "";
        return new WordingRow(item, Posted("name"), Posted("arabic"), Posted("english"));
    }
}
