using System.Text.RegularExpressions;
using SkiaSharp;

namespace ScanStation.Forms.Printing;

/// <summary>Sets lines of Arabic or of English. A size is the font's em, in the canvas's units.</summary>
internal sealed partial class Typesetter : IDisposable
{
    /// <summary>Text is drawn this much larger and scaled down, since tiny font sizes lose precision.</summary>
    private const float DrawnSize = 100;

    private const ushort NoGlyph = 0;

    private readonly Face arabic;
    private readonly Face latin;

    public Typesetter(string? arabicFont = null, string? latinFamily = null)
    {
        arabic = InstalledFonts.Arabic(arabicFont);
        latin = InstalledFonts.Latin(latinFamily) ?? arabic;
    }

    public double Width(string text, double size) => Shape(text).Sum(run => run.Width) * size;

    /// <summary>False where the fonts lack one of its characters, which would print as an empty box.</summary>
    public bool CanSet(string text) => !Shape(text).Exists(run => run.Glyphs.Contains(NoGlyph));

    /// <summary>Breaks a text at its spaces into lines no wider than this.</summary>
    public List<string> Wrap(string text, double size, double width)
    {
        var lines = new List<string>();
        foreach (var word in text.Split(' '))
        {
            if (lines.Count > 0 && Width($"{lines[^1]} {word}", size) <= width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    public void Draw(SKCanvas canvas, Label label, SKPaint paint)
    {
        var runs = Shape(label.Text);
        var shareLeftOfAnchor = label.Align switch { SKTextAlign.Left => 0, SKTextAlign.Center => 0.5f, _ => 1 };
        var pen = -runs.Sum(run => run.Width) * shareLeftOfAnchor;
        canvas.Save();
        canvas.Translate((float)label.At.X, (float)label.At.Y);
        canvas.Scale((float)label.Size / DrawnSize);
        foreach (var run in runs)
        {
            using var font = new SKFont(run.Typeface, DrawnSize) { Subpixel = true, Hinting = SKFontHinting.None };
            using var builder = new SKTextBlobBuilder();
            var places = Array.ConvertAll(run.Places, at => new SKPoint((pen + at.X) * DrawnSize, at.Y * DrawnSize));
            builder.AddPositionedRun(run.Glyphs, font, places);
            using var blob = builder.Build();
            canvas.DrawText(blob, 0, 0, paint);
            pen += run.Width;
        }

        canvas.Restore();
    }

    public void Dispose()
    {
        arabic.Dispose();
        latin.Dispose();
    }

    private static bool IsArabic(char character) => character is >= '\u0600' and <= '\u06FF';

    /// <summary>Returns runs from left to right. Punctuation that the Arabic font lacks comes from the other.</summary>
    private List<GlyphRun> Shape(string text)
    {
        if (!text.Any(IsArabic))
        {
            return text.Length > 0 ? [latin.Shape(text, rightToLeft: false)] : [];
        }

        var runs = new List<GlyphRun>();
        var latinRuns = LatinRun().Matches(text).ToDictionary(match => match.Index, match => match.Value);
        var numbers = ArabicNumber().Matches(text).ToDictionary(match => match.Index, match => match.Value);
        for (var start = 0; start < text.Length;)
        {
            if (latinRuns.TryGetValue(start, out var latinRun))
            {
                runs.Insert(0, latin.Shape(latinRun, rightToLeft: false));
                start += latinRun.Length;
                continue;
            }

            if (numbers.TryGetValue(start, out var number))
            {
                runs.InsertRange(0, number.Select(part => StyleOf(part).Face.Shape($"{part}", rightToLeft: false)));
                start += number.Length;
                continue;
            }

            var style = StyleOf(text[start]);
            var length = Enumerable.Range(start, text.Length - start)
                .TakeWhile(i => StyleOf(text[i]) == style && !latinRuns.ContainsKey(i))
                .Count();
            runs.Insert(0, style.Face.Shape(text.Substring(start, length), style.RightToLeft));
            start += length;
        }

        return runs;
    }

    /// <summary>A name, an address or a telephone number within Arabic, which keeps its own direction.</summary>
    [GeneratedRegex(@"\+?[0-9A-Za-zÀ-ɏ]([^\p{IsArabic}]*[0-9A-Za-zÀ-ɏ])?")]
    private static partial Regex LatinRun();

    /// <summary>A date or a fraction, whose parts follow from the left.</summary>
    [GeneratedRegex("[٠-٩۰-۹]+([/.,:٫٬][٠-٩۰-۹]+)+")]
    private static partial Regex ArabicNumber();

    // Numbers run from left to right in Arabic too.
    private (Face Face, bool RightToLeft) StyleOf(char character) =>
        (arabic.Has(character) ? arabic : latin, !char.IsDigit(character));
}
