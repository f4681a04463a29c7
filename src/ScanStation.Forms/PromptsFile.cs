using System.Globalization;
using ScanStation.Forms.Designs;
using ScanStation.Script;
using ScanStation.Script.Tables;

namespace ScanStation.Forms;

/// <summary>One row of a prompts file.</summary>
/// <param name="Part">Null for the name of a tick box, whose text is "field=value".</param>
/// <param name="Variant">Null where the row is on every variant.</param>
internal sealed record Prompt(Part? Part, string Text, int? Variant, TableRow Row)
{
    /// <summary>Whether each form gets its own text from a corpus.</summary>
    public bool IsDealt { get; init; }

    /// <summary>What to write about, in a box for free writing. It has no text.</summary>
    public string? Instruction { get; init; }
}

/// <summary>Reads a table with the columns part, text and optionally variant.</summary>
internal static class PromptsFile
{
    public static List<Prompt> Read(string path)
    {
        var rows = Table.Read(path, "part", "text");
        if (rows.Count is 0 or > DesignCheck.MaxCells)
        {
            throw new ScriptException(Say.BadPromptCount(path, rows.Count, DesignCheck.MaxCells));
        }

        var copied = rows.FindAll(row => NameOfPart(row) is not ("choice" or "free"));
        return TypedTexts.FirstFault(copied.ConvertAll(row => row["text"])) is var (index, fault)
            ? throw copied[index].Error(fault)
            : rows.ConvertAll(ToPrompt);
    }

    /// <summary>Reads prompts to print, each of which must have something to label.</summary>
    public static PromptSet ReadSet(string path)
    {
        var prompts = Read(path);
        prompts.ForEach(CheckPrintable);
        var variants = Enumerable.Range(1, prompts.Max(prompt => prompt.Variant ?? 1));
        if (variants.Any(variant => variant > 1) && variants.Except(prompts.Select(p => p.Variant ?? 0)).Any())
        {
            throw new ScriptException(Say.VariantSkipped(path));
        }

        List<string> TextsOf(Part part, int variant = 1) =>
            [.. prompts.Where(p => p.Part == part && p.Text.Length > 0 && (p.Variant ?? variant) == variant)
                .Select(p => p.Text)];

        return new PromptSet(
            [.. variants.Select(variant => TextsOf(Part.Ligative, variant))],
            TextsOf(Part.Unligative),
            TextsOf(Part.Isolated))
        {
            CorpusBoxes = prompts.Count(prompt => prompt.IsDealt),
            Instructions = [.. prompts.Select(prompt => prompt.Instruction).OfType<string>()],
        };
    }

    private static void CheckPrintable(Prompt prompt)
    {
        if (prompt.Part is null)
        {
            throw prompt.Row.Error(Say.ChoiceRowsUnprintable);
        }

        if (prompt.Variant is not null && prompt.Part != Part.Ligative)
        {
            throw prompt.Row.Error(Say.OnlyLigativesVary);
        }

        if (!prompt.IsDealt && !(prompt.Instruction ?? prompt.Text).Any(char.IsLetterOrDigit))
        {
            throw prompt.Row.Error(prompt.Text.Contains('?', StringComparison.Ordinal)
                ? Say.SavedAsQuestionMarks
                : Say.NoLabelledLetters);
        }
    }

    private static Prompt ToPrompt(TableRow row)
    {
        var prompt = new Prompt(PartOf(row), TextOf(row), VariantOf(row), row);
        return NameOfPart(row) switch
        {
            "corpus" when prompt.Text.Length > 0 => throw row.Error(Say.CorpusRowHasText),
            "corpus" => prompt with { IsDealt = true },
            "free" => prompt with { Text = "", Instruction = prompt.Text },
            _ => prompt,
        };
    }

    private static string NameOfPart(TableRow row) => ArabicText.Normalize(row["part"]).ToLowerInvariant();

    private static Part? PartOf(TableRow row) => NameOfPart(row) switch
    {
        "ligative" => Part.Ligative,
        "unligative" or "corpus" or "free" => Part.Unligative,
        "isolated" => Part.Isolated,
        "choice" => null,
        _ => throw row.Error(Say.BadPart(row["part"])),
    };

    private static string TextOf(TableRow row) => row["text"].Length <= DesignCheck.MaxTextLength
        ? ArabicText.Verbatim(row["text"])
        : throw row.Error(Say.PromptTooLong(DesignCheck.MaxTextLength));

    private static int? VariantOf(TableRow row)
    {
        if (row["variant"].Length == 0)
        {
            return null;
        }

        var latin = string.Concat(
            row["variant"].Select(sign => char.IsDigit(sign) ? $"{char.GetNumericValue(sign)}" : $"{sign}"));
        var isNumber = decimal.TryParse(latin, CultureInfo.InvariantCulture, out var variant);
        return isNumber && decimal.IsInteger(variant) && variant is >= 1 and <= DesignCheck.MaxVariants
            ? (int)variant
            : throw row.Error(Say.BadVariant(row["variant"], DesignCheck.MaxVariants));
    }
}
