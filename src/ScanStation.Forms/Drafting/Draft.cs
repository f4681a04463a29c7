using System.Text.Json;
using System.Text.Json.Serialization;
using ScanStation.Forms.Designs;
using ScanStation.Script;

namespace ScanStation.Forms.Drafting;

/// <summary>A box that a person is working on.</summary>
/// <param name="Part">Null for a tick box.</param>
/// <param name="Text">A cell's prompt, or a tick box's name as field=value.</param>
internal sealed record DraftBox(Part? Part, string Text, MmBox Box, bool IsRound = false);

/// <param name="Paper">All of the page but its boxes.</param>
internal sealed record DraftPage(DesignPage Paper, IReadOnlyList<DraftBox> Boxes);

/// <summary>An imported design while a person mends it. Unlike a design, it may be in any state.</summary>
internal sealed record Draft(string Name, bool LeftToRight, IReadOnlyList<DraftPage> Pages)
{
    /// <summary>What the import found, and what it wants checked.</summary>
    public IReadOnlyList<Message> Findings { get; init; } = [];

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>Why the import refused it, until its prompts are given.</summary>
    public Message? Misfit { get; init; }

    /// <summary>The prompts that were given last, to give again once the boxes are mended.</summary>
    public IReadOnlyList<Prompt> Prompts { get; init; } = [];

    /// <summary>The stored version that it is an edit of; null for a fresh import.</summary>
    public string? OriginId { get; init; }

    /// <summary>Changes with all that a person can edit, so that nobody overwrites what they have not seen.</summary>
    [JsonIgnore]
    public string State =>
        Serial.Of(JsonSerializer.Serialize(new { Name, LeftToRight, Pages }, DesignJson.Options), 12);

    [JsonIgnore]
    public IEnumerable<int> Variants => Pages.Select(page => page.Paper.Variant).Distinct();

    /// <param name="leftToRight">Null to tell it from the order of the cells.</param>
    public static Draft Of(Design design, bool? leftToRight = null)
    {
        static DraftPage PageOf(DesignPage page) => new(
            page with { Cells = [], Choices = [] },
            [
                .. page.Cells.Select(cell => new DraftBox(cell.Part, cell.Text ?? "", cell.Box)),
                .. page.Choices.Select(tick => new DraftBox(Part: null, tick.Name, tick.Box, tick.IsRound)),
            ]);

        var steps = design.Pages.SelectMany(page => page.Cells.Zip(page.Cells.Skip(1)));
        var stepsRight = steps.Sum(step => Math.Sign(Math.Round(step.Second.Box.X - step.First.Box.X)));
        return new Draft(design.Name, leftToRight ?? stepsRight > 0, [.. design.Pages.Select(PageOf)]);
    }

    /// <summary>The indexes of a page's cells, or of its tick boxes, in reading order.</summary>
    public List<int> Order(DraftPage page, bool ofCells)
    {
        var boxes = page.Boxes.Index().Where(box => box.Item.Part is not null == ofCells)
            .ToLookup(box => box.Item.Box, box => box.Index);
        var rows = ReadingOrder.Rows(boxes.Select(same => same.Key), LeftToRight);
        return [.. rows.SelectMany(row => row).SelectMany(box => boxes[box])];
    }

    /// <summary>For each page and each of its boxes, the id that the cell will have; empty for a tick box.</summary>
    public List<string[]> CellIds()
    {
        var counts = new Dictionary<(int, Part), int>();
        var all = new List<string[]>();
        foreach (var page in Pages)
        {
            all.Add([.. page.Boxes.Select(_ => "")]);
            foreach (var i in Order(page, ofCells: true))
            {
                var (variant, part) = (page.Paper.Variant, page.Boxes[i].Part.GetValueOrDefault());
                counts[(variant, part)] = counts.GetValueOrDefault((variant, part)) + 1;
                all[^1][i] = Cell.IdOf(part, counts[(variant, part)]);
            }
        }

        return all;
    }

    /// <exception cref="FormException">Something must be mended first.</exception>
    public Design ToDesign()
    {
        var design = new Design(Name.Trim(), IsImported: true, [.. Pages.Zip(CellIds(), ToPage)]);
        DesignCheck.Check(design);
        foreach (var page in design.Pages)
        {
            CheckApart(page);
        }

        return design;
    }

    private static Choice ToChoice(DraftBox tick) => Choice.Named(tick.Text, tick.Box.Rounded(), tick.IsRound)
        ?? throw new FormException(Choice.BadName(tick.Text));

    /// <summary>Two boxes over the same ink would export it twice, under two labels.</summary>
    private static void CheckApart(DesignPage page)
    {
        const double slackMm = 1;
        foreach (var (i, cell) in page.Cells.Index())
        {
            var inside = cell.Box.Inflate(-slackMm);
            if (page.Cells.Skip(i + 1).FirstOrDefault(other => other.Box.Overlaps(inside)) is { } over)
            {
                throw new FormException(Say.CellsOverlap(page.Page, cell.Id, over.Id));
            }
        }

        if (page.Choices.CountBy(tick => tick.Name).FirstOrDefault(name => name.Value > 1) is { Key: { } twice })
        {
            throw new FormException(Say.NameTwice(twice));
        }
    }

    private DesignPage ToPage(DraftPage page, string[] ids)
    {
        Cell CellAt(int i)
        {
            var (part, text, box, _) = page.Boxes[i];
            var normal = ArabicText.Verbatim(text);
            return new Cell(ids[i], part.GetValueOrDefault(), normal.Length > 0 ? normal : null, box.Rounded());
        }

        return page.Paper with
        {
            Cells = Order(page, ofCells: true).ConvertAll(CellAt),
            Choices = Order(page, ofCells: false).ConvertAll(i => ToChoice(page.Boxes[i])),
        };
    }
}
