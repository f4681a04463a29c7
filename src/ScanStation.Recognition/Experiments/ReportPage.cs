using System.Net;
using ScanStation.Imaging;

namespace ScanStation.Recognition.Experiments;

/// <summary>An experiment as one HTML page that needs no other file.</summary>
internal static class ReportPage
{
    private const int ConfusionsShown = 8;
    private const int PicturesPerConfusion = 4;
    private const int PictureMargin = 4;

    /// <summary>The grey of the letters around the one that was misread.</summary>
    private const byte Faint = 165;

    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
        table { border-collapse: collapse; margin: 1.5rem 0 }
        caption { text-align: left; font-weight: 600 }
        th, td { border-bottom: 1px solid #d5dae1; padding: .4rem .8rem; text-align: right }
        th:first-child, td:first-child, .pictures, table:has(.pictures) th:last-child { text-align: left }
        [lang=ar] { font-size: 1.3rem }
        figure { display: inline-block; margin: .2rem 1rem .2rem 0; text-align: center }
        img { height: 3.5rem; max-width: 12rem; object-fit: contain }
        """;

    public static string Render(ExperimentOutcome outcome) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Recognition experiment</title>
        <style>{Style}</style>
        </head>
        <body>
        <main>
        <h1>Recognition experiment</h1>
        {Each("p", ResultTable.Findings(outcome.Summary).Concat(outcome.Summary.Notes))}
        {string.Concat(ResultTable.Of(outcome.Summary).Select(Table))}
        <h2>The commonest confusions</h2>
        <p>The misread letter is black. Under each picture is what the system read.</p>
        {string.Concat(outcome.Transcripts.Select(system => Confusions(system.Key, system.Value)))}
        </main>
        </body>
        </html>
        """;

    private static string Each(string tag, IEnumerable<string> texts) =>
        string.Concat(texts.Select(text => $"<{tag}>{WebUtility.HtmlEncode(text)}</{tag}>"));

    private static string Table(ResultTable table) =>
        Table(table.Caption, table.Headings, table.Rows.Select(row => Each("td", row)));

    private static string Table(string caption, string[] headings, IEnumerable<string> rows) => $"""
        <table>
        {Each("caption", [caption])}
        <tr>{Each("th", headings)}</tr>
        {string.Concat(rows.Select(row => $"<tr>{row}</tr>\n"))}</table>

        """;

    private static string Confusions(string system, Transcript[] transcripts)
    {
        var rows = transcripts
            .SelectMany(transcript => transcript.Errors, (transcript, error) => (Transcript: transcript, Error: error))
            .GroupBy(miss => (miss.Error.Truth, miss.Error.Read))
            .OrderByDescending(misses => misses.Count())
            .Take(ConfusionsShown)
            .Select(misses =>
            {
                var shown = misses.DistinctBy(miss => miss.Transcript.Example.Writer ?? miss.Transcript.Text);
                var figures = shown.Take(PicturesPerConfusion).Select(miss => Figure(miss.Transcript, miss.Error));
                return $"{LetterCell(misses.Key.Truth)}{LetterCell(misses.Key.Read)}<td>{misses.Count()}</td>" +
                    $"""<td class="pictures">{string.Concat(figures)}</td>""";
            });
        return Table(system, ["Written", "Read as", "Times", "Examples"], rows);
    }

    private static string LetterCell(char? letter) =>
        letter is null ? "<td>nothing</td>" : $"<td lang=\"ar\">{letter}</td>";

    private static string Figure(Transcript transcript, Edit error)
    {
        var example = transcript.Example;
        var box = example.Ink.Box.Inflate(PictureMargin);
        var picture = GreyImage.Blank(box.Width, box.Height);
        Region.Union(example.Ink.Bodies).Offset(-box.X, -box.Y).Paint(picture, Faint);
        if (error.Truth is not null)
        {
            example.Letters[error.Position].Clip(box).Offset(-box.X, -box.Y).Paint(picture, 0);
        }

        return $"""
            <figure>
            <img alt="{example.Truth}" src="data:image/png;base64,{Convert.ToBase64String(Png.Encode(picture))}">
            <figcaption lang="ar" dir="rtl">{WebUtility.HtmlEncode(transcript.Text)}</figcaption>
            </figure>
            """;
    }
}
