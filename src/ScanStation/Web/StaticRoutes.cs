using System.Net.Mime;

namespace ScanStation.Web;

/// <summary>Serves the styles and scripts from inside the program, wherever that is installed.</summary>
internal static class StaticRoutes
{
    public static void MapStaticFiles(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/static/{name}", Serve).AllowAnonymous();

    private static IResult Serve(string name)
    {
        var type = Path.GetExtension(name) switch
        {
            ".css" => MediaTypeNames.Text.Css,
            ".js" => MediaTypeNames.Text.JavaScript,
            _ => MediaTypeNames.Image.Svg,
        };
        return typeof(StaticRoutes).Assembly.GetManifestResourceStream($"static/{name}") is { } file
            ? Results.Stream(file, $"{type}; charset=utf-8")
            : Results.NotFound();
    }
}
