using HarfBuzzSharp;
using SkiaSharp;
using SkiaSharp.HarfBuzz;
using Buffer = HarfBuzzSharp.Buffer;

namespace ScanStation.Forms.Printing;

/// <summary>Glyphs from left to right. Places and width are in units of the font size.</summary>
internal sealed record GlyphRun(SKTypeface Typeface, ushort[] Glyphs, SKPoint[] Places, float Width);

/// <summary>An installed font, ready to shape text.</summary>
internal sealed class Face : IDisposable
{
    private const int UnitsPerSize = 2_048;

    // A printed ligature would lead the writer. Lam-alef is a required one ('rlig'), and stays.
    private static readonly Feature[] NoOptionalLigatures =
        [.. new[] { "-liga", "-clig", "-dlig", "-hlig", "-calt" }.Select(Feature.Parse)];

    private readonly SKTypeface typeface;
    private readonly Font shaper;

    public Face(SKTypeface typeface)
    {
        this.typeface = typeface;
        using var data = typeface.OpenStream(out var index).ToHarfBuzzBlob();
        using var face = new HarfBuzzSharp.Face(data, index);
        shaper = new Font(face);
        shaper.SetScale(UnitsPerSize, UnitsPerSize);
        shaper.SetFunctionsOpenType();
    }

    public bool Has(char character) => shaper.TryGetNominalGlyph(character, out _);

    public GlyphRun Shape(string text, bool rightToLeft)
    {
        using var buffer = new Buffer();
        buffer.AddUtf16(text);
        buffer.Direction = rightToLeft ? Direction.RightToLeft : Direction.LeftToRight;
        buffer.GuessSegmentProperties();
        shaper.Shape(buffer, NoOptionalLigatures);

        var places = new List<SKPoint>();
        var pen = 0f;
        foreach (var glyph in buffer.GlyphPositions)
        {
            places.Add(new SKPoint((pen + glyph.XOffset) / UnitsPerSize, -(float)glyph.YOffset / UnitsPerSize));
            pen += glyph.XAdvance;
        }

        var glyphs = Array.ConvertAll(buffer.GlyphInfos, glyph => (ushort)glyph.Codepoint);
        return new GlyphRun(typeface, glyphs, [.. places], pen / UnitsPerSize);
    }

    public void Dispose() => shaper.Dispose();
}
