using System.Text.RegularExpressions;

namespace ScanStation.Dataset.Exports.Formats;

/// <summary>The language and the script of some texts, as far as their letters tell.</summary>
/// <param name="Code">In ISO 639-3.</param>
/// <param name="ScriptCode">In ISO 15924.</param>
internal sealed record WritingSystem(string Language, string Code, string ShortCode, string Script, string ScriptCode)
{
    private static readonly WritingSystem Unknown = new("Undetermined", "und", "und", "undetermined", "Zyyy");

    // Each with a pattern for its script, and one for the letters that tell it from those below it.
    private static readonly (WritingSystem System, string Letters, string Own)[] Known =
    [
        (new("Urdu", "urd", "ur", "Arabic", "Arab"), @"\p{IsArabic}", "[ٹڈڑںے]"),
        (new("Persian", "fas", "fa", "Arabic", "Arab"), @"\p{IsArabic}", "[کی]"),
        (new("Arabic", "ara", "ar", "Arabic", "Arab"), @"\p{IsArabic}", "."),
        (new("Hebrew", "heb", "he", "Hebrew", "Hebr"), @"\p{IsHebrew}", "."),
        (new("Bengali", "ben", "bn", "Bengali", "Beng"), @"\p{IsBengali}", "."),
        (new("Kannada", "kan", "kn", "Kannada", "Knda"), @"\p{IsKannada}", "."),
        (new("Korean", "kor", "ko", "Hangul", "Hang"), @"\p{IsHangulSyllables}", "."),
        (Unknown with { Script = "Latin", ScriptCode = "Latn" }, "[A-Za-z]", "."),
    ];

    /// <summary>Such as "Arabic handwriting".</summary>
    public string Title => Code == Unknown.Code || Language == Code ? "Handwriting" : $"{Language} handwriting";

    /// <param name="language">Its code in ISO 639-3, where the lab has named it.</param>
    public static WritingSystem Of(IEnumerable<string> texts, string? language = null)
    {
        var all = string.Concat(texts);
        var found = Known.Where(known => Regex.IsMatch(all, known.Letters) && Regex.IsMatch(all, known.Own))
            .OrderByDescending(known => Regex.Count(all, known.Letters))
            .Select(known => known.System)
            .FirstOrDefault(Unknown);
        var named = Known.Select(known => known.System).FirstOrDefault(system => system.Code == language);
        return language is null ? found : found with
        {
            Language = named?.Language ?? language,
            Code = language,
            ShortCode = named?.ShortCode ?? language,
        };
    }
}
