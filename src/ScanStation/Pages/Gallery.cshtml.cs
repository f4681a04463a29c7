using Microsoft.AspNetCore.Mvc;
using ScanStation.Review.Showing;

namespace ScanStation.Pages;

internal sealed class GalleryModel : StationModel
{
    private const int SamplesShown = 60;

    public List<GalleryPrompt> Prompts { get; private set; } = [];

    /// <summary>The place of the prompt that is shown.</summary>
    public int Place { get; private set; }

    public ListPage<SampleCard>? Samples { get; private set; }

    public static string PathOf(GalleryPrompt prompt) => $"/gallery?prompt={prompt.Key}";

    public IActionResult OnGet(string? prompt, int part)
    {
        Prompts = Gallery.Prompts(Station);
        Place = Prompts.FindIndex(known => prompt is null || known.Key == prompt);
        if (Place < 0)
        {
            return prompt is null ? Page() : NotFound();
        }

        Samples = ListPage<SampleCard>.Of(Gallery.Of(Station, Prompts[Place]), part, SamplesShown);
        return Page();
    }
}
