using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Script;
using ScanStation.Script.Tables;

namespace ScanStation.Forms;

/// <summary>
/// A lab's own wording, as a table with the columns item, name, arabic and english. What it leaves out stays built in.
/// </summary>
internal static partial class WordingFile
{
    /// <summary>A question of this name without a text says that the form asks none.</summary>
    public const string NoQuestion = "none";

    private const int MostRows = 200;

    private static readonly string[] Statements =
        ["title", "institution", "contact", "consent", "guardian", "withdrawal"];

    private static readonly string[] Items = [.. Statements, "instruction", "question", "answer", "note"];

    /// <summary>Filters and statistics use these names for other things.</summary>
    private static readonly string[] ReservedFields = [Choice.ConsentField, "writer", "synthetic"];

    public static FormWording Read(string path) => Read(path, Table.Read(path, "item", "arabic", "english"));

    /// <param name="path">What messages call the table.</param>
    public static FormWording Read(string path, List<TableRow> rows)
    {
        if (rows.Count is 0 or > MostRows)
        {
            throw new ScriptException(Say.BadWordingRowCount(path, rows.Count, MostRows));
        }

        var byItem = rows.ToLookup(ItemOf);
        Wording? Statement(string item) => byItem[item].Where(HasText).ToList() switch
        {
            [] => null,
            [var only] => TextOf(only),
            [_, var second, ..] => throw second.Error(Say.ItemTwice(item)),
        };

        var builtIn = BuiltInWording.Form;
        List<Wording> instructions = [.. byItem["instruction"].Select(TextOf)];
        var isNone =
            rows.ToLookup(row => ItemOf(row) == "question" && KeyOf(row, "name") == NoQuestion && !HasText(row));
        var questions = QuestionsIn([.. isNone[false]]);
        return new FormWording(
            Statement("title") ?? builtIn.Title,
            Statement("institution"),
            Statement("contact"),
            Statement("consent") ?? builtIn.Consent,
            Statement("guardian") ?? builtIn.Guardian,
            Statement("withdrawal") ?? builtIn.Withdrawal,
            instructions.Count > 0 ? instructions : builtIn.Instructions,
            questions.Count > 0 || isNone[true].Any() ? questions : builtIn.Questions);
    }

    /// <summary>Writes a file to start from, which Excel opens with its Arabic intact.</summary>
    public static void Write(FormWording wording, Stream file)
    {
        using var text = new StreamWriter(file, new UTF8Encoding(true), leaveOpen: true);
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        csv.WriteRecords(RowsOf(wording).Select(row => new
        {
            item = row.Item,
            name = row.Name,
            arabic = row.Text?.Arabic,
            english = row.Text?.English,
        }));
    }

    public static List<(string Item, string Name, Wording? Text)> RowsOf(FormWording wording)
    {
        Wording?[] statements =
        [
            wording.Title, wording.Institution, wording.Contact, wording.Consent, wording.Guardian, wording.Withdrawal,
        ];
        List<(string Item, string Name, Wording? Text)> rows =
        [
            .. Statements.Zip(statements, (item, text) => (item, "", text)),
            .. wording.Instructions.Select(text => ("instruction", "", text)),
        ];
        foreach (var question in wording.Questions)
        {
            rows.AddRange(("question", question.Field, question.Label), ("note", "", question.Note));
            foreach (var option in question.Options)
            {
                rows.AddRange(("answer", option.Value, option.Label), ("note", "", option.Note));
            }
        }

        return rows.FindAll(row => row is not { Item: "note", Text: null });
    }

    /// <summary>An answer belongs to the question above it, and a note to the row above it.</summary>
    private static List<Question> QuestionsIn(List<TableRow> rows)
    {
        var asked = new List<(TableRow Row, List<TableRow> Answers)>();
        var notes = new Dictionary<int, Wording>();
        foreach (var (i, row) in rows.Index())
        {
            switch (ItemOf(row))
            {
                case "question":
                    asked.Add((row, []));
                    break;
                case "answer" when asked.Count > 0:
                    asked[^1].Answers.Add(row);
                    break;
                case "note" when i > 0 && ItemOf(rows[i - 1]) is "question" or "answer":
                    notes[rows[i - 1].Number] = TextOf(row);
                    break;
                case "answer" or "note":
                    throw row.Error(Say.ItemWithoutQuestion);
            }
        }

        CheckNames(asked.Select(question => question.Row), ReservedFields);
        return asked.ConvertAll(question => QuestionOf(question.Row, question.Answers, notes));
    }

    private static Question QuestionOf(TableRow row, List<TableRow> answers, Dictionary<int, Wording> notes)
    {
        CheckNames(answers, taken: []);
        var options = answers.ConvertAll(answer =>
            new Option(NameOf(answer), TextOf(answer), notes.GetValueOrDefault(answer.Number)));
        return options.Count > 0
            ? new Question(NameOf(row), TextOf(row), options, notes.GetValueOrDefault(row.Number))
            : throw row.Error(Say.QuestionWithoutAnswers);
    }

    private static void CheckNames(IEnumerable<TableRow> rows, string[] taken)
    {
        var names = taken.ToHashSet();
        if (rows.FirstOrDefault(row => !names.Add(NameOf(row))) is { } twice)
        {
            throw twice.Error(Say.NameTaken(NameOf(twice)));
        }
    }

    private static string KeyOf(TableRow row, string column) => ArabicText.Normalize(row[column]).ToLowerInvariant();

    private static string ItemOf(TableRow row) => Items.Contains(KeyOf(row, "item"))
        ? KeyOf(row, "item")
        : throw row.Error(Say.BadItem(row["item"], string.Join(", ", Items)));

    private static string NameOf(TableRow row) => Name().IsMatch(KeyOf(row, "name"))
        ? KeyOf(row, "name")
        : throw row.Error(Say.BadItemName);

    private static bool HasText(TableRow row) => row["arabic"].Length + row["english"].Length > 0;

    private static Wording TextOf(TableRow row)
    {
        if (row["arabic"].Contains("???", StringComparison.Ordinal))
        {
            throw row.Error(Say.SavedAsQuestionMarks);
        }

        if (row["arabic"].Length + row["english"].Length > 2 * DesignCheck.MaxTextLength)
        {
            throw row.Error(Say.ItemTooLong(DesignCheck.MaxTextLength));
        }

        return HasText(row)
            ? new Wording(ArabicText.Normalize(row["arabic"]), ArabicText.Normalize(row["english"]))
            : throw row.Error(Say.ItemWithoutText);
    }

    [GeneratedRegex(@"^[a-z0-9][a-z0-9_-]{0,39}\z")]
    private static partial Regex Name();
}
