using Microsoft.Data.Sqlite;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Script;
using ScanStation.Store.Records;

namespace ScanStation.Store.Designs;

/// <summary>The texts that a station has dealt from corpora to the forms that it printed.</summary>
internal sealed class DealtTexts(Station station)
{
    /// <summary>By the ids of their designs.</summary>
    public Documents<IReadOnlyList<string>> Corpora { get; } = new(station, DocumentKind.Corpus);

    /// <summary>As of each design's last print run.</summary>
    public Documents<CorpusState> States { get; } = new(station, DocumentKind.CorpusState);

    /// <summary>Those of every design, since a text that is in two corpora must not reach two splits either.</summary>
    public static List<string> All(SqliteConnection connection) => [.. WithForms(connection).Select(one => one.Text)];

    /// <summary>In the order of their printing.</summary>
    public static IEnumerable<(string Text, string Serial)> WithForms(SqliteConnection connection) => connection
        .Rows("SELECT text.value, Serial FROM PrintedForms, json_each(Texts) text ORDER BY PrintedAt, Serial")
        .Select(row => (row.GetString(0), row.GetString(1)));

    /// <summary>Gives each form the next text for each of its boxes.</summary>
    public static List<Form> Deal(Corpus corpus, Design design, List<Form> forms, List<string> dealt)
    {
        var bands = corpus.Bands(design.Prompts().CorpusBoxes).ConvertAll(band => corpus.Deal(band, dealt));
        if (bands.Min(band => band.Count) is var left && left < forms.Count)
        {
            throw new StationException(Say.CorpusUsedUp(left, forms.Count));
        }

        Dictionary<string, string> TextsOf(Form form, int place) => design.PagesOf(form.Variant)
            .SelectMany(page => page.Cells).Where(cell => cell.DealtPrompt is not null)
            .Zip(bands).ToDictionary(box => box.First.Id, box => box.Second[place]);

        return [.. forms.Select((form, i) => form with { Texts = TextsOf(form, i) })];
    }

    /// <summary>Null unless the station printed that form in this design, with texts of its own.</summary>
    public Dictionary<string, string>? Of(string designId, string? serial)
    {
        using var connection = PlainSql.Connect(station);
        return connection.Rows(
            "SELECT Texts FROM PrintedForms WHERE (DesignId, Serial) = ($1, $2)", designId, serial ?? "")
            .Select(row => row.GetJson<Dictionary<string, string>>(0))
            .SingleOrDefault();
    }
}
