using ScanStation.Access;
using ScanStation.Service;

namespace ScanStation.Web;

internal static class JobRoutes
{
    public static void MapJobs(this IEndpointRouteBuilder routes) =>
        routes.MapPost("/jobs/{kind}/cancel", Cancel).RequireAuthorization(SignInSetup.Managers);

    private static IResult Cancel(Jobs jobs, JobKind kind)
    {
        jobs.Cancel(kind);
        return Results.Redirect(kind switch
        {
            JobKind.Import => "/forms/import",
            JobKind.Download or JobKind.Experiment => "/exports",
            JobKind.Release => "/releases",
            JobKind.SpotCheck => "/spot-check",
            _ => "/upkeep",
        });
    }
}
