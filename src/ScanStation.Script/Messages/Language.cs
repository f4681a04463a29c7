using System.Globalization;
using System.Reflection;
using System.Resources;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Logging.Abstractions;

namespace ScanStation.Script.Messages;

/// <summary>Puts messages into English or Arabic, whatever the language of the computer.</summary>
internal sealed class Language : IFormatProvider, ICustomFormatter
{
    private readonly List<ResourceManagerStringLocalizer> localizers;

    /// <param name="homes">For each folder of resource files, a type in its namespace.</param>
    public Language(bool isArabic, params List<Type> homes)
    {
        IsArabic = isArabic;
        var file = isArabic ? nameof(Arabic) : nameof(English);
        localizers = homes.ConvertAll(home => LocalizerOf($"{home.Namespace}.{file}", home.Assembly));
    }

    public static Language English { get; } = new(isArabic: false, typeof(Say));

    public static Language Arabic { get; } = new(isArabic: true, typeof(Say));

    public bool IsArabic { get; }

    public string Code => IsArabic ? "ar" : "en";

    public string Direction => IsArabic ? "rtl" : "ltr";

    public string this[Message? message] =>
        message is null ? "" : string.Format(this, FormatOf(message), [.. message.Values]);

    public string this[Enum kind] => this[Message.Of(kind)];

    /// <summary>
    /// The pages word a message that names a command in their own way, under <c>Page.</c> and its key. A stored
    /// message whose key has gone still shows that key.
    /// </summary>
    public string FormatOf(Message message) => localizers
        .SelectMany(localizer => new[] { localizer[$"Page.{message.Key}"], localizer[message.Key] })
        .FirstOrDefault(text => !text.ResourceNotFound)?.Value ?? message.Key;

    private static ResourceManagerStringLocalizer LocalizerOf(string name, Assembly assembly) => new(
        new ResourceManager(name, assembly), assembly, name, new ResourceNamesCache(), NullLogger.Instance);

    object? IFormatProvider.GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

    /// <summary>A format such as <c>{0:page|pages}</c> chooses by whether the value is 1.</summary>
    string ICustomFormatter.Format(string? format, object? arg, IFormatProvider? formatProvider) => arg switch
    {
        _ when format?.Split('|') is [var one, var several] => arg is 1 ? one : several,
        Message inner => this[inner],
        IFormattable number => number.ToString(format, CultureInfo.InvariantCulture),

        // A file's name or a serial keeps its own direction.
        _ => IsArabic ? $"\u2068{arg}\u2069" : $"{arg}",
    };
}
