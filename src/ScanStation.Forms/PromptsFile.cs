using System.Globalization;
using ScanStation.Forms.Designs;
using ScanStation.Script;
using ScanStation.Script.Tables;

namespace ScanStation.Forms;

/// <summary>One row of a prompts file.</summary>
/// <param name="Part">Null for the name of a tick box, whose text is "field=value".</param>
/// <param name="Variant">Null where the row is on every variant.</param>
internal sealed record Prompt(Part? Part, string Text, int? Variant, TableRow Row);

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

        return rows.ConvertAll(row => new Prompt(PartOf(row), TextOf(row), VariantOf(row), row));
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
            [.. prompts.Where(p => p.Part == part && (p.Variant ?? variant) == variant).Select(p => p.Text)];

        return new PromptSet(
            [.. variants.Select(variant => TextsOf(Part.Ligative, variant))],
            TextsOf(Part.Unligative),
            TextsOf(Part.Isolated));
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

        if (ArabicText.Parse(prompt.Text).Letters.Count == 0)
        {
            throw prompt.Row.Error(prompt.Text.Contains('?', StringComparison.Ordinal)
                ? Say.SavedAsQuestionMarks
                : Say.NoLabelledLetters);
        }
    }

    private static Part? PartOf(TableRow row) => ArabicText.Normalize(row["part"]).ToLowerInvariant() switch
    {
        "ligative" => Part.Ligative,
        "unligative" => Part.Unligative,
        "isolated" => Part.Isolated,
        "choice" => null,
        _ => throw row.Error(Say.BadPart(row["part"])),
    };

    private static string TextOf(TableRow row) => row["text"].Length <= DesignCheck.MaxTextLength
        ? ArabicText.Normalize(row["text"])
        : throw row.Error(Say.PromptTooLong(DesignCheck.MaxTextLength));

    private static int? VariantOf(TableRow row)
    {
        if (row["variant"].Length == 0)
        {
            return null;
        }

        var isNumber = decimal.TryParse(row["variant"], CultureInfo.InvariantCulture, out var variant);
        return isNumber && decimal.IsInteger(variant) && variant is >= 1 and <= DesignCheck.MaxVariants
            ? (int)variant
            : throw row.Error(Say.BadVariant(row["variant"], DesignCheck.MaxVariants));
    }
}
