using Microsoft.AspNetCore.Html;

namespace ScanStation.Languages;

/// <summary>The language of a request, which knows the pages' own texts as well as the station's messages.</summary>
internal static class PageLanguage
{
    public const string Cookie = "scanstation-language";

    public static Language English { get; } = new(isArabic: false, typeof(Ui), typeof(Say));

    public static Language Arabic { get; } = new(isArabic: true, typeof(Ui), typeof(Say));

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

    /// <summary>For a message whose values are links or other markup.</summary>
    public static IHtmlContent Html(this Language language, Message message) =>
        new HtmlFormattableString(language, language.FormatOf(message), [.. message.Values.OfType<object>()]);
}
