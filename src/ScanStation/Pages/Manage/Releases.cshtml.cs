using System.Net.Mime;
using Microsoft.AspNetCore.Mvc;
using ScanStation.Dataset;
using ScanStation.Dataset.Releasing;
using ScanStation.Service;

namespace ScanStation.Pages.Manage;

internal sealed class ReleasesModel : StationModel
{
    public List<Release> Held => field ??= new Releases(Station).All();

    /// <summary>The next version starts from its details.</summary>
    public Release? Last => Held.FirstOrDefault();

    public ReleasePreview? Preview => Jobs[JobKind.Release].Result as ReleasePreview;

    public bool IsChecked => new SpotChecks(Station).Current()?.Items.Any(item => item.IsWrong is not null) == true;

    public IActionResult OnGetZip(string version) => Attempt(
        () => File(new Releases(Station).Open(version), MediaTypeNames.Application.Zip, $"release-{version}.zip"),
        Page);

    public IActionResult OnPost(ExportForm options, ReleaseDetails details, string[] moreFormats, bool keepRare)
    {
        string Given(string name) => Request.Form[name].ToString().Trim();
        IActionResult Preview()
        {
            var authors = Given("authors").Split(';', '؛');
            var releases = new Releases(Station);
            var order = releases.Check(
                new ReleaseOrder(Given("version"), Given("title"), Given("licence"), authors, options.AsGiven())
                {
                    Details = details,
                    MoreFormats = moreFormats,
                    KeepsRareAnswers = keepRare,
                });
            return Start(JobKind.Release, (report, stop) => releases.Preview(order, report, stop));
        }

        return Attempt(Preview, Page);
    }

    /// <summary>Freezes only what the manager has been shown.</summary>
    public IActionResult OnPostFreeze(string? shown) => Attempt(
        () =>
        {
            var order = Preview is { } preview && preview.Id == shown
                ? preview.Order
                : throw new StationException(Say.PreviewGone);
            var releases = new Releases(Station);
            return Start(JobKind.Release, (report, stop) => releases.Create(order, report, stop));
        },
        Page);
}
