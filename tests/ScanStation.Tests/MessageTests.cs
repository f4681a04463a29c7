using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Resources;
using System.Text.Json;
using System.Text.RegularExpressions;
using ScanStation.Forms.Finding;
using ScanStation.Intake.Testing;
using ScanStation.Languages;
using ScanStation.Scanning;
using ScanStation.Store.Records;

namespace ScanStation.Tests;

public sealed class MessageTests
{
    private static readonly Dictionary<string, string> English = Texts("English");
    private static readonly Dictionary<string, string> Arabic = Texts("Arabic");

    /// <summary>Fails where the pages and the station use the same key.</summary>
    internal static Dictionary<string, string> Texts(string language) => new[] { typeof(Say), typeof(Ui) }
        .Select(home => new ResourceManager($"{home.Namespace}.{language}", home.Assembly))
        .SelectMany(file => file.GetResourceSet(CultureInfo.InvariantCulture, true, true).Cast<DictionaryEntry>())
        .ToDictionary(text => (string)text.Key, text => (string)text.Value);

    [Fact]
    public void Every_text_has_its_arabic()
    {
        Assert.Equal(English.Keys.Order(), Arabic.Keys.Order());
        Assert.All(
            English.Where(text => Regex.IsMatch(text.Value, "[a-z]{2}")),
            text => Assert.Matches(@"\p{IsArabic}", Arabic[text.Key]));
    }

    [Fact]
    public void The_arabic_has_the_same_values_as_its_english()
    {
        static string Holes(string text) =>
            string.Concat(Regex.Matches(text, @"\{\d").Select(hole => hole.Value).Distinct().Order());

        Assert.All(English, text => Assert.Equal((text.Key, Holes(text.Value)), (text.Key, Holes(Arabic[text.Key]))));
    }

    [Fact]
    public void An_enum_that_has_words_has_them_for_every_value()
    {
        var named = English.Keys.Where(key => key.Contains('.')).Select(key => key.Split('.')[0]).ToHashSet();
        var enums = Directory.GetFiles(AppContext.BaseDirectory, "*can*tation*.dll")
            .SelectMany(library => Assembly.LoadFrom(library).GetTypes())
            .Where(type => type.IsEnum && named.Contains(type.Name))
            .ToList();
        var values = enums.SelectMany(type => Enum.GetValues(type).Cast<Enum>()).Except([NoticeKind.Verbatim]);

        Assert.Equal(["Page", "StatsTable"], named.Except(enums.Select(type => type.Name)).Order());
        Assert.All(values, value => Assert.Contains(Message.Of(value).Key, English));
    }

    [Fact]
    public void A_stored_reason_is_shown_in_either_language_and_keeps_its_details()
    {
        var reason = new PageReason(ReasonKind.BrokenSequence, Say.PageBeforeMissing(2, 1));

        var stored = StoredJson.Read<PageReason>(StoredJson.Write(reason));

        Assert.Equal(reason, stored);
        Assert.Equal("الترتيب مختل: الصفحة 2 لا تلي الصفحة 1 من استمارتها", Language.Arabic[stored.ToMessage()]);
        Assert.Equal(
            "\"broken sequence: page 2 does not follow page 1 of its form\"",
            JsonSerializer.Serialize(stored.ToMessage()));
    }

    [Fact]
    public void A_drivers_own_words_stay_as_they_are_and_keep_their_direction()
    {
        var notice = new ScanNotice(NoticeKind.DriverCouldNot, NoticeKind.ToOpen, "Words {0} of a driver");

        Assert.Contains("\u2068Words {0} of a driver\u2069", Language.Arabic[notice.ToMessage()]);
        Assert.Equal("The driver could not open the scanner: Words {0} of a driver.", $"{notice.ToMessage()}");
    }

    [Theory]
    [InlineData(1, "1 page")]
    [InlineData(2, "2 pages")]
    public void An_english_noun_follows_its_number(int count, string english) =>
        Assert.Equal(english, PageLanguage.English[Ui.CountPages(count)]);
}
