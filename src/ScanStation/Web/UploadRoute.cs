using Microsoft.AspNetCore.Http.Features;
using ScanStation.Intake;
using ScanStation.Service;
using ScanStation.Settings;

namespace ScanStation.Web;

/// <summary>Takes the files that are dropped on the Scan page as one batch, in natural name order.</summary>
internal static class UploadRoute
{
    private const int MostFiles = 10_000;

    public static void MapUpload(this IEndpointRouteBuilder routes) => routes.MapPost("/upload", ReceiveAsync);

    private static async Task<IResult> ReceiveAsync(
        HttpContext context,
        Station station,
        StationSettings settings,
        IHostApplicationLifetime service,
        ILoggerFactory logs)
    {
        var files = await ReadFilesAsync(context, settings.Web);
        if (files.Count == 0)
        {
            throw new StationException(Say.NoFileSent);
        }

        // Once the files have arrived they are read, whether or not the browser waits.
        var summary = await Task.Factory.StartNew(
            () => Read(station, files, service.ApplicationStopping), TaskCreationOptions.LongRunning);
        if (summary.Pages > 0)
        {
            logs.CreateLogger(typeof(UploadRoute)).LogBatch(summary);
        }

        // The address names no batch, so that the page goes on to follow later ones.
        return Results.Redirect($"/?held={summary.FilesAlreadyHeld.Count}");
    }

    private static async Task<List<IFormFile>> ReadFilesAsync(HttpContext context, WebSettings settings)
    {
        var mostBytes = settings.MaxUploadBytes;
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = mostBytes;
        if (!context.Request.HasFormContentType)
        {
            return [];
        }

        try
        {
            var limits = new FormOptions { MultipartBodyLengthLimit = mostBytes, ValueCountLimit = MostFiles };
            var form = await context.Request.ReadFormAsync(limits, context.RequestAborted);
            return UploadedFiles.InOrder(form.Files);
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new StationException(settings.UploadTooLarge, error);
        }
        catch (InvalidDataException error)
        {
            throw new StationException(Say.UploadUnreadable(error.Message), error);
        }
    }

    private static BatchSummary Read(Station station, List<IFormFile> files, CancellationToken stopping)
    {
        using var batch = IntakeBatch.Begin(station, BatchKind.Upload, key: null, cancellation: stopping);
        foreach (var file in files)
        {
            using var content = file.OpenReadStream();
            batch.Add(content, $"upload/{UploadedFiles.NameOf(file)}");
        }

        // Whoever drops the same files again has most likely imported their form in between.
        var summary = batch.Finish();
        if (summary.FilesAlreadyHeld.Count > 0)
        {
            new Reprocessing(station).RetryUnknown(summary.FilesAlreadyHeld, stopping);
        }

        return summary;
    }
}
