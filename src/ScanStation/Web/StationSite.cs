using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Mvc;
using ScanStation.Access;
using ScanStation.Languages;
using ScanStation.Review;
using ScanStation.Review.Showing;
using ScanStation.Settings;

namespace ScanStation.Web;

/// <summary>Adds the station's pages to the service.</summary>
internal static class StationSite
{
    /// <summary>The key under which a request carries the words for its failure to the page that shows them.</summary>
    public const string ProblemKey = "problem";

    public static void AddStationSite(this IServiceCollection services, StationSettings settings)
    {
        SiteGuard.CheckAddresses(settings);
        services.AddSingleton(TimeProvider.System).AddSingleton<Pictures>().AddSingleton<ReviewScreens>();
        services.AddHttpContextAccessor()
            .AddScoped(scope => PageLanguage.Of(scope.GetRequiredService<IHttpContextAccessor>().HttpContext!.Request))
            .AddScoped<Words>();
        services.AddSignIn();
        services.AddWebEncoders(encoders => encoders.TextEncoderSettings = new TextEncoderSettings(UnicodeRanges.All));
        services.AddRazorPages(pages =>
        {
            pages.Conventions.AddPageRoute("/Review/Samples", "/review/texts");
            pages.Conventions.AuthorizeFolder("/Manage", SignInSetup.Managers);
            pages.Conventions.AddFolderApplicationModelConvention("/Manage", page =>
            {
                page.Filters.Add(new RequestSizeLimitAttribute(settings.Web.MaxUploadBytes));
                page.Filters.Add(
                    new RequestFormLimitsAttribute { MultipartBodyLengthLimit = settings.Web.MaxUploadBytes });
            });
            pages.Conventions.AllowAnonymousToPage("/SignIn").AllowAnonymousToPage("/Problem");
            pages.Conventions.AllowAnonymousToPage("/FirstManager");

            // SiteGuard refuses cross-site posts without tokens, so no key ring is needed in the user's profile.
            pages.Conventions.ConfigureFilter(new IgnoreAntiforgeryTokenAttribute());
        });
        services.Remove(services.Single(service => service.ImplementationType?.Name == "DataProtectionHostedService"));
    }

    public static void MapStationSite(this WebApplication app)
    {
        app.UseMiddleware<SiteGuard>();
        app.UseExceptionHandler("/problem");
        app.UseStatusCodePagesWithReExecute("/problem");
        app.Use(ExplainFailures);
        app.UseRouting().UseAuthentication().UseAuthorization();
        app.MapRazorPages();
        app.MapStaticFiles();
        app.MapLanguageSwitch();
        app.MapPictures();
        app.MapStats();
        app.MapUpload();
        app.MapJobs();
    }

    private static async Task ExplainFailures(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && Failures.Explain(error) is { } message)
        {
            context.Items[ProblemKey] = message;
            context.Response.StatusCode = error switch
            {
                BadHttpRequestException refused => refused.StatusCode,
                StationException { InnerException: BadHttpRequestException refused } => refused.StatusCode,
                StationException => StatusCodes.Status400BadRequest,
                _ => StatusCodes.Status500InternalServerError,
            };
            if (context.Request.Path.StartsWithSegments("/api"))
            {
                await context.Response.WriteAsJsonAsync(new { Error = message });
            }
        }
    }
}
