using ScanStation.Access;
using ScanStation.Dataset;
using ScanStation.Dataset.Statistics;
using ScanStation.Store.Gating;
using ScanStation.Terminal;

namespace ScanStation.Web;

/// <summary>The statistics for scripts and spreadsheets. The query's names are the options of <c>stats</c>.</summary>
internal static class StatsRoutes
{
    public static void MapStats(this IEndpointRouteBuilder routes)
    {
        var downloads = routes.MapGroup("/api").RequireAuthorization(SignInSetup.Managers);
        downloads.MapGet("/stats", (Station station, HttpRequest request) =>
            Results.Json(Stats.Of(station, QueryOf(request)), PublicJson.Options));
        downloads.MapGet("/stats/{name}.csv", (Station station, HttpRequest request, string name) =>
        {
            var tables = StatsTable.AllOf(Stats.Of(station, QueryOf(request)));
            var table = tables.FirstOrDefault(table => table.Name == name) ?? throw new StationException(
                Say.NoSuchTable(name, string.Join(", ", tables.Select(table => table.Name))));
            return Results.Bytes(StatsCsv.Of(table), StatsCsv.MediaType, $"{table.Name}.csv");
        });
        downloads.MapGet("/writers.csv", (Station station, HttpRequest request) =>
        {
            var roll = WriterList.Read(station);
            var table = StatsTable.EachOf(Found(roll, request), roll.Fields);
            return Results.Bytes(StatsCsv.Of(table), StatsCsv.MediaType, $"{table.Name}.csv");
        });
    }

    /// <summary>
    /// The writers who pass the query's filters, whose id holds its <c>find</c>, and whom its <c>held</c> holds.
    /// </summary>
    public static List<WriterProfile> Found(WriterList roll, HttpRequest request)
    {
        var find = request.Query["find"].ToString().Trim();
        var held = request.Query["held"].ToString();
        var reasons = Enum.GetValues<HoldKind>().Select(kind => Output.Name(kind)).ToList();
        if (held.Length > 0 && !reasons.Contains(held))
        {
            throw new StationException(Say.NoSuchAnswer(held, "held", string.Join(", ", reasons)));
        }

        var chosen = QueryOf(request).Choose(roll)
            .FindAll(writer => held.Length == 0 || writer.Verdict.HeldBecause.Any(kind => Output.Name(kind) == held));
        return chosen.FindAll(writer => writer.Id.Contains(find, StringComparison.OrdinalIgnoreCase));
    }

    public static StatsQuery QueryOf(HttpRequest request)
    {
        List<string> Given(string name) => [.. request.Query[name].OfType<string>().Where(value => value.Length > 0)];

        return new StatsQuery
        {
            Where = Given("where"),
            Cross = Given("cross"),
            By = Given("by").LastOrDefault(),
            Forms = Given("forms").LastOrDefault() switch
            {
                null or "all" => Completeness.All,
                "complete" => Completeness.Complete,
                "incomplete" => Completeness.Incomplete,
                var other => throw new StationException(Say.BadFormsFilter(other)),
            },
        };
    }
}
