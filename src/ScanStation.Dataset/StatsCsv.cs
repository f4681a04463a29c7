using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using ScanStation.Dataset.Statistics;

namespace ScanStation.Dataset;

/// <summary>Writes tables as CSV that Excel opens correctly.</summary>
internal static partial class StatsCsv
{
    public const string MediaType = "text/csv; charset=utf-8";

    public static void WriteAll(Stats stats, string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var table in StatsTable.AllOf(stats))
        {
            var path = Path.GetFullPath(Path.Combine(folder, $"{table.Name}.csv"));
            DurableFile.Write(path, file => file.Write(Of(table)));
        }
    }

    public static byte[] Of(StatsTable table)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach (var row in table.Rows.Prepend([.. table.Headings]))
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell is string words ? AsText(words) : FormattableString.Invariant($"{cell}"));
            }

            csv.NextRecord();
        }

        // Without the byte order mark, Excel reads Arabic in the machine's code page.
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ToString())];
    }

    private static string AsText(string text) => Formula().IsMatch(text) || Date().IsMatch(text) ? $"'{text}" : text;

    [GeneratedRegex(@"^\s*[-=+@]")]
    private static partial Regex Formula();

    /// <summary>An age group such as 10-15, which Excel would turn into a day in October.</summary>
    [GeneratedRegex(@"^((0?[1-9]|1[0-2])[-/]\d+|\d+[-/](0?[1-9]|1[0-2]))$")]
    private static partial Regex Date();
}
