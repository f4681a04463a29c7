using System.Globalization;

namespace ScanStation.Store.Records;

/// <summary>A quad as text: four points "x,y" with spaces between, clockwise from the form's top left.</summary>
internal static class StoredQuad
{
    // Stored points count from the centre of the first pixel, as OpenCV's do, and ours from its corner.
    private static readonly PixelPoint FirstCentre = new(0.5, 0.5);

    public static string Write(Quad quad) => string.Join(' ', quad.Corners()
        .Select(corner => corner - FirstCentre)
        .Select(point => FormattableString.Invariant($"{point.X:0.#},{point.Y:0.#}")));

    public static double[][] Numbers(string text) =>
        [.. text.Split(' ').Select(point => Array.ConvertAll(point.Split(','), Parse))];

    public static Quad Read(string text)
    {
        var corners = Array.ConvertAll(Numbers(text), point => new PixelPoint(point[0], point[1]) + FirstCentre);
        return new Quad(corners[0], corners[1], corners[2], corners[3]);
    }

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);
}
