using Microsoft.AspNetCore.Mvc;
using ScanStation.Dataset;
using ScanStation.Dataset.Checking;
using ScanStation.Review;
using ScanStation.Service;

namespace ScanStation.Pages;

internal sealed class SpotCheckModel(Station station) : StationModel
{
    private const int LabelsShown = 24;

    private readonly SpotChecks checks = new(station);

    public SpotCheck? Check { get; private set; }

    public SpotKind Kind { get; private set; }

    public List<SpotLabel> Labels { get; private set; } = [];

    /// <summary>Shows the next labels of a kind, or else of the first kind that has some left.</summary>
    public IActionResult OnGet(SpotKind kind)
    {
        Check = checks.Current();
        foreach (var next in Enum.GetValues<SpotKind>().Prepend(kind).Distinct())
        {
            if (Check is not null && Labels.Count == 0)
            {
                (Kind, Labels) = (next, [.. checks.Waiting(Check, next).Take(LabelsShown)]);
            }
        }

        return Page();
    }

    public IActionResult OnPost(int number, SpotKind kind, string[] shown, string[] right) => Attempt(
        () =>
        {
            new SpotJudge(station, Reviewer).Judge(number, kind, shown, right);
            return Redirect($"/spot-check?kind={kind}");
        },
        () => OnGet(kind));

    public IActionResult OnPostDraw(int count) => AsManager(() => Attempt(
        () => Start(JobKind.SpotCheck, (report, stop) => checks.Draw(count, report, stop)),
        () => OnGet(SpotKind.Words)));
}
