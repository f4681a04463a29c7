using System.Net.Mime;
using ScanStation.Review.Showing;

namespace ScanStation.Web;

internal static class PictureRoutes
{
    public static void MapPictures(this IEndpointRouteBuilder routes)
    {
        var group = routes.MapGroup("/pictures");
        group.MapGet("/sample/{id}", (Pictures pictures, string id) => Png(pictures.Sample(id)));
        group.MapGet("/ink/{id}", (Pictures pictures, string id) => Png(pictures.Sample(id, inkAlone: true)));
        group.MapGet("/labelled/{id}", (Pictures pictures, string id) => Png(pictures.Labelled(id)));
        group.MapGet("/page/{id}", (Pictures pictures, string id, int turns = 0) => Png(pictures.Page(id, turns)));
        group.MapGet("/answer/{id}", (Pictures pictures, string id, string field, bool stored = false) =>
            Png(pictures.Answer(id, field, fromScan: !stored)));
        group.MapGet("/blank/{id}/{variant}/{page}", (Pictures pictures, string id, int variant, int page) =>
            Png(pictures.Blank(id, variant, page)));
        group.MapGet("/thumbnail/{id}", (Pictures pictures, HttpResponse response, string id) =>
        {
            // The Scan page is drawn again for each page that arrives.
            response.Headers.CacheControl = "private, max-age=600";
            return Png(pictures.Thumbnail(id));
        });
    }

    private static IResult Png(byte[]? picture) =>
        picture is null ? Results.NotFound() : Results.Bytes(picture, MediaTypeNames.Image.Png);
}
