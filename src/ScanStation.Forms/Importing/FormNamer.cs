using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Importing;

/// <summary>
/// Gives the boxes of one variant their ids, prompts and answer names, in reading order through its pages.
/// </summary>
internal sealed class FormNamer(int variant, IReadOnlyList<Prompt> allPrompts, bool leftToRight)
{
    /// <summary>A cell without a prompt counts as a paragraph if it has room for several lines.</summary>
    private const double ParagraphHeightMm = 38;

    private readonly Queue<Prompt> prompts = new(
        allPrompts.Where(p => p.Part is not null && (p.Variant ?? variant) == variant));
    private readonly Queue<Prompt> names = new(
        allPrompts.Where(p => p.Part is null && (p.Variant ?? variant) == variant));
    private readonly Dictionary<Part, int> cellCounts = [];
    private readonly HashSet<(string, string)> usedNames = [];
    private int questionCount;

    /// <exception cref="ExplainedException">The prompts do not fit the boxes.</exception>
    public List<DesignPage> Name(IReadOnlyList<LearntPage> pages)
    {
        var layout = LayoutOf(pages);
        var named = pages.Select((page, i) => Name(page, page.Layouts[layout], number: i + 1)).ToList();
        return names.TryPeek(out var name)
            ? throw name.Row.Error(Say.NameWithoutTickBox(named.Sum(page => page.Choices.Count)))
            : named;
    }

    /// <summary>
    /// The likeliest that has a cell for each prompt. One cell more or fewer would shift all later ones.
    /// </summary>
    private int LayoutOf(IReadOnlyList<LearntPage> pages)
    {
        var counts = pages[0].Layouts.Select((_, i) => pages.Sum(page => page.Layouts[i].Count)).ToList();
        if (prompts.Count == 0)
        {
            return Math.Max(0, counts.FindIndex(count => count > 0));
        }

        if (counts.IndexOf(prompts.Count) is var fitting and >= 0)
        {
            return fitting;
        }

        throw prompts.Count > counts[0]
            ? prompts.ElementAt(counts[0]).Row.Error(Say.PromptWithoutCell(counts[0]))
            : new FormException(Say.CellsWithoutPrompts(variant, counts[0], prompts.Count));
    }

    private DesignPage Name(LearntPage page, List<MmBox> boxes, int number)
    {
        bool IsRound(Choice choice) => page.TickBoxes.Exists(tick => tick.Box == choice.Box && tick.IsRound);
        var cells = ReadingOrder.Rows(boxes, leftToRight).SelectMany(row => row).Select(NextCell);
        var choices = ReadingOrder.Rows(page.TickBoxes.Select(tick => tick.Box), leftToRight)
            .SelectMany(NextQuestion)
            .Select(choice => choice with { IsRound = IsRound(choice) });
        return new DesignPage(
            variant, number, page.WidthMm, page.HeightMm, page.Marks, [.. cells], [.. choices],
            IsFromFilledScan: page.IsFilled,
            SourceFingerprint: page.SourceFingerprint);
    }

    private Cell NextCell(MmBox box)
    {
        prompts.TryDequeue(out var prompt);
        var part = prompt?.Part ?? (box.Height >= ParagraphHeightMm ? Part.Unligative : Part.Ligative);
        cellCounts[part] = cellCounts.GetValueOrDefault(part) + 1;
        return new Cell(
            Cell.IdOf(part, cellCounts[part]), part, prompt?.Text is { Length: > 0 } text ? text : null, box);
    }

    /// <summary>Unnamed boxes in one row are taken for one question.</summary>
    private List<Choice> NextQuestion(List<MmBox> row)
    {
        questionCount++;
        return [.. row.Select((box, i) => names.TryDequeue(out var name) && name.Text.Length > 0
            ? ToChoice(name, box)
            : new Choice($"question{questionCount}", $"box{i + 1}", box))];
    }

    private Choice ToChoice(Prompt name, MmBox box)
    {
        var choice = Choice.Named(name.Text, box) ?? throw name.Row.Error(Choice.BadName(name.Text));
        return usedNames.Add((choice.Field, choice.Value)) ? choice : throw name.Row.Error(Say.NameTwice(name.Text));
    }
}
