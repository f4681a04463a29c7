using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using CsvHelper;
using CsvHelper.Configuration;
using CsvHelper.Delegates;

namespace ScanStation.Script.Tables;

/// <summary>One row of a table that a person saved.</summary>
/// <param name="Number">As their editor shows it, from 1.</param>
internal sealed record TableRow(string Path, int Number, IReadOnlyDictionary<string, string> Values)
{
    /// <summary>The trimmed value of a column, or "" where there is none.</summary>
    public string this[string column] => Values.GetValueOrDefault(column, "");

    public ScriptException Error(Message cause) => new(Say.InRow(Path, Number, cause));
}

/// <summary>Reads a workbook, or text with commas, semicolons or tabs, as people save them.</summary>
internal static class Table
{
    /// <summary>A title and a few notes may stand above the header.</summary>
    private const int RowsBeforeHeader = 30;
    private const int MostColumns = 100;

    /// <summary>A whole value in quotes that holds a doubled quote, a comma, a semicolon or a line break.</summary>
    private static readonly Regex QuotedForCause = new(
        """(^|\t)"[^"\t]*(""|[,;\n])([^"\t]|"")*"(\t|\r?$)""", RegexOptions.Multiline | RegexOptions.NonBacktracking);

    /// <summary>Returns the rows below the first that names these columns. Column names are in lower case.</summary>
    public static List<TableRow> Read(string path, params string[] requiredColumns)
    {
        var bytes = TextFile.ReadBytes(path);
        foreach (var lines in SheetsOf(path, bytes, requiredColumns))
        {
            var top = lines.Take(RowsBeforeHeader);
            if (top.FirstOrDefault(line => requiredColumns.All(line.Names.Contains)) is { } header)
            {
                var body = lines.Where(line => line.Number > header.Number && !line.Names.SequenceEqual(header.Names));
                return [.. body.Select(line => ToRow(path, header, line))];
            }
        }

        var columns = Message.Join(requiredColumns.Select(column => $"'{column}'"), Say.And);
        throw new ScriptException(Say.NoHeaderRow(path, columns));
    }

    private static List<IEnumerable<Line>> SheetsOf(string path, byte[] bytes, string[] columns)
    {
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new ScriptException(Say.OldWorkbook(path));
        }

        return bytes is [(byte)'P', (byte)'K', 3, 4, ..]
            ? Sheets(path, bytes)
            : [Lines(TextFile.Decode(path, bytes), columns)];
    }

    private static IEnumerable<Line> Lines(string text, string[] columns)
    {
        var format = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = "\t",
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
        };

        // Only the header surely has the delimiter and no other: a title above it has none, and texts have commas.
        var header = text.Split('\r', '\n')
            .FirstOrDefault(
                line => columns.All(column => line.Contains(column, StringComparison.OrdinalIgnoreCase)), "");
        format.Delimiter = ConfigurationFunctions.GetDelimiter(new GetDelimiterArgs(header, format));

        // Programs write tabs with no quoting, so there a quotation mark is text unless a spreadsheet put it in.
        var isQuoted = format.Delimiter != "\t" || header.Contains('"') || QuotedForCause.IsMatch(text);
        format.Mode = isQuoted ? CsvMode.RFC4180 : CsvMode.NoEscape;
        using var parser = new CsvParser(new StringReader(text), format);
        while (parser.Read())
        {
            var line = new Line(parser.Row, parser.Record ?? [], parser.RawRecord.Count('"') % 2 == 1);
            if (!line.IsEmpty)
            {
                yield return line;
            }
        }
    }

    private static List<IEnumerable<Line>> Sheets(string path, byte[] bytes)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Sum(entry => entry.Length) > TextFile.MaxBytes)
            {
                throw new ScriptException(Say.WorkbookTooLarge(path, TextFile.MaxBytes >> 20));
            }

            using var workbook = new XLWorkbook(new MemoryStream(bytes));
            var sheets = workbook.Worksheets.Select(sheet => sheet.RowsUsed().Select(ToLine));
            return [.. sheets.Select(lines => lines.Where(line => !line.IsEmpty).ToList())];
        }
        catch (Exception error) when (error is not ScriptException)
        {
            throw new ScriptException(Say.BadWorkbook(path), error);
        }
    }

    private static Line ToLine(IXLRow row)
    {
        // Asking for a row's empty cells would make them. Values that lie far out count as one stray column.
        var values = row.CellsUsed()
            .Select(cell => (Column: Math.Min(cell.Address.ColumnNumber, MostColumns), Text: cell.GetFormattedString()))
            .Where(cell => !string.IsNullOrWhiteSpace(cell.Text))
            .ToLookup(cell => cell.Column, cell => cell.Text);
        var columns = Enumerable.Range(1, values.Select(cell => cell.Key).DefaultIfEmpty().Max());
        return new Line(row.RowNumber(), [.. columns.Select(column => values[column].FirstOrDefault(""))]);
    }

    private static TableRow ToRow(string path, Line header, Line line)
    {
        var values = new Dictionary<string, string>();
        foreach (var (name, value) in header.Names.Zip(line.Fields))
        {
            values.TryAdd(name, value.Trim());
        }

        var row = new TableRow(path, line.Number, values);
        if (line.HasOddQuote && line.Fields.Any(field => field.Contains('\n', StringComparison.Ordinal)))
        {
            throw row.Error(Say.QuoteNeverClosed);
        }

        // Dropping the rest in silence would cut a label short.
        var named = Array.FindLastIndex(header.Names, name => name.Length > 0) + 1;
        if (line.Fields.Skip(named).Any(field => !string.IsNullOrWhiteSpace(field)))
        {
            throw row.Error(Say.TooManyValues);
        }

        return row;
    }

    private sealed record Line(int Number, string[] Fields, bool HasOddQuote = false)
    {
        public bool IsEmpty => Fields.All(string.IsNullOrWhiteSpace);

        public string[] Names => field ??= [.. Fields.Select(name => ArabicText.Normalize(name).ToLowerInvariant())];
    }
}
