using ScanStation.Script;
using SkiaSharp;

namespace ScanStation.Forms.Printing;

internal static class InstalledFonts
{
    private static readonly string[] ArabicFamilies = ["Noto Naskh Arabic", "Noto Sans Arabic", "Arial", "DejaVu Sans"];
    private static readonly string[] LatinFamilies = ["Noto Sans", "Segoe UI", "Arial", "DejaVu Sans"];

    /// <param name="chosen">A family name or a font file; null for the first installed font that suits.</param>
    public static Face Arabic(string? chosen)
    {
        if (string.IsNullOrWhiteSpace(chosen))
        {
            return ArabicFamilies.Select(Find).Select(WithArabic).FirstOrDefault(face => face is not null)
                ?? throw NoneInstalled();
        }

        var typeface = File.Exists(chosen) ? SKTypeface.FromFile(chosen) : Find(chosen);
        return WithArabic(typeface) ?? throw new FormException(typeface is null
            ? Say.FontNotInstalled(chosen)
            : Say.FontLacksArabic(chosen));
    }

    /// <summary>Null where none is installed, which leaves English to the Arabic font.</summary>
    public static Face? Latin(string? chosen)
    {
        var families = chosen is null ? LatinFamilies : [chosen];
        return families.Select(Find).FirstOrDefault(typeface => typeface is not null) is { } found ? new(found) : null;
    }

    private static SKTypeface? Find(string family)
    {
        // Some font managers answer an unknown name with their default font.
        var typeface = SKFontManager.Default.MatchFamily(family, SKFontStyle.Normal);
        return string.Equals(typeface?.FamilyName, family, StringComparison.OrdinalIgnoreCase) ? typeface : null;
    }

    private static Face? WithArabic(SKTypeface? typeface)
    {
        var face = typeface is null ? null : new Face(typeface);
        if (face is null || Alphabet.Shapes.All(shape => face.Has(shape.Character)))
        {
            return face;
        }

        face.Dispose();
        return null;
    }

    private static FormException NoneInstalled() => new(Say.NoArabicFont);
}
