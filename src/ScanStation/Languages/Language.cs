using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Html;

namespace ScanStation.Languages;

/// <summary>English or Arabic. Each text is written in English, which is also its key in Arabic.resx.</summary>
internal sealed partial class Language
{
    public const string Cookie = "scanstation-language";

    private Language(string code) => Code = code;

    public static Language English { get; } = new("en");

    public static Language Arabic { get; } = new("ar");

    public string Code { get; }

    public bool IsArabic => this == Arabic;

    public string Direction => IsArabic ? "rtl" : "ltr";

    /// <summary>A text of the pages. In English, "(s)" follows the number before it.</summary>
    public string this[string english, params object?[] values] => IsArabic
        ? Phrasebook.Fill(Phrasebook.Find(english) ?? english, values)
        : Plural().Replace(string.Format(CultureInfo.InvariantCulture, english, values), InNumber);

    /// <summary>The one that was chosen by the switch, or else the one that the browser prefers.</summary>
    public static Language Of(HttpRequest request)
    {
        var accepted = request.GetTypedHeaders().AcceptLanguage
            .Where(range => range.Quality != 0)
            .OrderByDescending(range => range.Quality ?? 1)
            .Select(range => range.Value.ToString().Split('-')[0].ToLowerInvariant());
        var chosen = accepted.Prepend(request.Cookies[Cookie]).FirstOrDefault(code => code is "ar" or "en");
        return chosen == Arabic.Code ? Arabic : English;
    }

    /// <summary>A text of the pages that holds links or other markup.</summary>
    public IHtmlContent Html(string english, params object[] values) =>
        new HtmlFormattableString((IsArabic ? Phrasebook.Find(english) : null) ?? english, values);

    /// <summary>A reason or a message that was stored or thrown in English.</summary>
    public string Of(string? english) => IsArabic ? Phrasebook.Translate(english ?? "") : english ?? "";

    private static string InNumber(Match counted) =>
        counted.Value[..^"(s)".Length] + (counted.Groups["count"].Value == "1" ? "" : "s");

    [GeneratedRegex(@"(?<count>\d[\d,]*) [a-z ]+\(s\)")]
    private static partial Regex Plural();
}
