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

    public List<Message> Warnings { get; } = [];

    public List<DesignPage> Name(IReadOnlyList<LearntPage> learnt)
    {
        var hasPrompts = prompts.Count > 0;
        var pages = WithoutOddBoxes(learnt);
        var unprompted = pages.Sum(page => page.Cells.Count) - prompts.Count;
        if (hasPrompts && unprompted > 0)
        {
            Warnings.Add(Say.MoreCellsThanPrompts(variant, unprompted));
        }

        var named = pages.Select((page, i) => Name(page, number: i + 1)).ToList();

        // A box that was missed would shift every later prompt, so a surplus is refused.
        if (prompts.TryPeek(out var prompt))
        {
            throw prompt.Row.Error(Say.PromptWithoutCell(named.Sum(page => page.Cells.Count)));
        }

        return names.TryPeek(out var name)
            ? throw name.Row.Error(
                Say.NameWithoutTickBox(named.Sum(page => page.Choices.Count)))
            : named;
    }

    private DesignPage Name(LearntPage page, int number)
    {
        bool IsRound(Choice choice) => page.TickBoxes.Exists(tick => tick.Box == choice.Box && tick.IsRound);
        var cells = ReadingOrder.Rows(page.Cells, leftToRight).SelectMany(row => row).Select(NextCell);
        var choices = ReadingOrder.Rows(page.TickBoxes.Select(tick => tick.Box), leftToRight)
            .SelectMany(NextQuestion)
            .Select(choice => choice with { IsRound = IsRound(choice) });
        return new DesignPage(
            variant, number, page.WidthMm, page.HeightMm, page.Marks, [.. cells], [.. choices],
            IsFromFilledScan: page.IsFilled,
            SourceFingerprint: page.SourceFingerprint);
    }

    /// <summary>
    /// A box for a name or a date would take a prompt and shift all later ones. Such boxes are left out if the prompts
    /// fit the others exactly.
    /// </summary>
    private IReadOnlyList<LearntPage> WithoutOddBoxes(IReadOnlyList<LearntPage> pages)
    {
        const int fewestOfGrid = 4;
        var cells = pages.SelectMany(page => page.Cells).ToList();
        var headings = pages
            .SelectMany(page => ReadingOrder.Rows(page.Cells, leftToRight).TakeWhile(row => row.Count == 1))
            .Select(row => row[0])
            .ToHashSet();
        var odd = cells.FindAll(
            cell => headings.Contains(cell) || cells.Count(other => RuledBoxes.AreAlike(cell, other)) < fewestOfGrid);
        var first = ReadingOrder.Rows(pages[0].Cells, leftToRight).SelectMany(row => row).Take(prompts.Count);
        var wouldShift = first.Any(odd.Contains) || pages.SkipLast(1).Any(page => page.Cells.Exists(odd.Contains));
        var fitsGrid = cells.Count - odd.Count == prompts.Count
            && prompts.All(prompt => prompt.Part != Part.Unligative);
        if (!wouldShift || prompts.Count == 0 || !fitsGrid)
        {
            return pages;
        }

        Warnings.Add(Say.BoxesOutsideGrid(variant, odd.Count));
        return [.. pages.Select(page => page with { Cells = page.Cells.FindAll(cell => !odd.Contains(cell)) })];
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
