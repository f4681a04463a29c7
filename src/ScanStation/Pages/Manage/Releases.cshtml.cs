using System.Net.Mime;
using Microsoft.AspNetCore.Mvc;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Releasing;
using ScanStation.Forms.Designs;
using ScanStation.Service;

namespace ScanStation.Pages;

internal sealed class ReleasesModel(ReleaseDesk desk) : StationModel
{
    public ReleaseDesk Desk => desk;

    public List<Release> Held => new Releases(Station).All();

    /// <summary>What was typed into the form, so that a refusal does not lose it.</summary>
    public string? Typed(string name) => Request.HasFormContentType ? Request.Form[name].ToString() : null;

    public IActionResult OnGetZip(string version) => Attempt(
        () => File(new Releases(Station).Open(version), MediaTypeNames.Application.Zip, $"release-{version}.zip"),
        Page);

    public IActionResult OnPost(ExportLevel? level, Part? part, bool unseenTexts, bool noAnswers) => Attempt(
        () =>
        {
            string Given(string name) => Typed(name)?.Trim() ?? "";
            var options = new ExportOptions
            {
                Format = Given("format"),
                Level = level,
                Parts = part is { } only ? [only] : [],
                UnseenTexts = unseenTexts,
                NoAnswers = noAnswers,
            };
            var authors = Given("authors").Split(';', '؛');
            desk.Start(new ReleaseOrder(Given("version"), Given("title"), Given("licence"), authors, options));
            return Redirect("/releases");
        },
        Page);

    public IActionResult OnPostCancel()
    {
        desk.Cancel();
        return Redirect("/releases");
    }
}
