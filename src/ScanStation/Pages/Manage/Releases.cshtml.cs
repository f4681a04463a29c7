using System.Net.Mime;
using Microsoft.AspNetCore.Mvc;
using ScanStation.Dataset;
using ScanStation.Dataset.Releasing;
using ScanStation.Service;

namespace ScanStation.Pages.Manage;

internal sealed class ReleasesModel : StationModel
{
    public List<Release> Held => new Releases(Station).All();

    public bool IsChecked => new SpotChecks(Station).Current()?.Items.Any(item => item.IsWrong is not null) == true;

    public IActionResult OnGetZip(string version) => Attempt(
        () => File(new Releases(Station).Open(version), MediaTypeNames.Application.Zip, $"release-{version}.zip"),
        Page);

    public IActionResult OnPost(ExportForm options) => Attempt(
        () =>
        {
            string Given(string name) => Request.Form[name].ToString().Trim();
            var authors = Given("authors").Split(';', '؛');
            var releases = new Releases(Station);
            var order = releases.Check(
                new ReleaseOrder(Given("version"), Given("title"), Given("licence"), authors, options.ToOptions()));
            return Start(JobKind.Release, (report, stop) => releases.Create(order, report, stop));
        },
        Page);
}
