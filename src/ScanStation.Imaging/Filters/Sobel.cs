namespace ScanStation.Imaging.Filters;

/// <summary>Sobel's operator.</summary>
internal static class Sobel
{
    /// <summary>Eight times the slope of the levels at a pixel that is not on the image's edge.</summary>
    public static (int Across, int Down) At(GreyImage image, int x, int y)
    {
        var falling = image[x + 1, y + 1] - image[x - 1, y - 1];
        var rising = image[x + 1, y - 1] - image[x - 1, y + 1];
        var across = falling + rising + 2 * (image[x + 1, y] - image[x - 1, y]);
        var down = falling - rising + 2 * (image[x, y + 1] - image[x, y - 1]);
        return (across, down);
    }
}
