using ScanStation.Forms;
using ScanStation.Forms.Printing;
using ScanStation.Script;
using ScanStation.Store.Designs;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;

namespace ScanStation.Store;

/// <param name="Font">A family name or a font file; null for the first installed font that suits.</param>
/// <param name="Wording">Null for the built-in one.</param>
internal sealed record PrintOrder(
    string DesignName, PromptSet Prompts, int Count, bool WithCodes, string? Font = null, FormWording? Wording = null)
{
    public const string BuiltInName = "LUCIDAH";

    public const int MaxCount = 2_000;

    public Corpus? Corpus { get; init; }

    /// <summary>The id of a writer who is to fill in this further form.</summary>
    public string? Person { get; init; }

    /// <summary>
    /// The same order with the prompts and the wording of a stored design. One of format 1 gets today's wording.
    /// </summary>
    public PrintOrder Repeating(Station station, string designId)
    {
        var design = station.Designs.Get(designId);
        if (design.IsImported)
        {
            throw new StationException(Say.ImportedCannotPrint(design.Name));
        }

        var wording = station.Designs.Wordings.Find(designId) ?? Wording;
        var corpus = new DealtTexts(station).Corpora.Find(designId) is { } texts ? new Corpus(texts) : null;
        return this with { DesignName = design.Name, Prompts = design.Prompts(), Wording = wording, Corpus = corpus };
    }
}

internal sealed record PrintRun(string DesignId, IReadOnlyList<Form> Forms, int Pages, string Pdf, string Layout)
{
    public CorpusState? Corpus { get; init; }
}

/// <summary>Prints forms, and has the station remember them before any can reach a writer.</summary>
internal static class FormPrinter
{
    public static PrintRun Print(Station station, PrintOrder order, string pdfPath) => Directory.Exists(pdfPath)
        ? throw new StationException(Say.PdfPathIsFolder(Path.GetFullPath(pdfPath)))
        : Print(station, order, _ => pdfPath);

    /// <param name="pathFor">Gives the PDF file's path for the design's id.</param>
    public static PrintRun Print(Station station, PrintOrder order, Func<string, string> pathFor)
    {
        if (order.Count is < 1 or > PrintOrder.MaxCount)
        {
            throw new StationException(Say.BadCount(PrintOrder.MaxCount, order.Count));
        }

        if (order is { Person: not null } and not { Count: 1, WithCodes: true })
        {
            throw new StationException(Say.FurtherFormNeedsCode);
        }

        var prompts = PromptsOf(station, order);
        using var typesetter = new Typesetter(order.Font);
        var printed = new PrintedDesign(order.DesignName, prompts, typesetter, order.Wording, order.Corpus);
        var (designId, forms) = Register(station, printed, order.Count, order.WithCodes, order.Corpus, order.Person);
        var state = order.Corpus is null ? null : Keep(station, designId, order.Corpus);
        station.Designs.Wordings.Put(designId, printed.Wording);
        var pdf = Path.GetFullPath(pathFor(designId));
        var layout = Path.ChangeExtension(pdf, ".layout.json");
        DurableFile.Write(pdf, file => FormsPdf.Write(printed, forms, file));
        DurableFile.Write(layout, file => FormsPdf.WriteLayout(printed.Design, forms, file));
        var sides = forms.Sum(form => FormsPdf.SidesOf(printed.Design, form).Count);
        return new PrintRun(designId, forms, sides, pdf, layout) { Corpus = state };
    }

    /// <summary>Stores the design and new serials. The variants go on in rotation from the last run.</summary>
    public static (string DesignId, List<Form> Forms) Register(
        Station station, PrintedDesign printed, int count, bool withCodes, Corpus? corpus = null, string? person = null)
    {
        var designId = station.Designs.Add(printed.Design, page => printed.BlankOf(page).ToPng());
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        if (person is not null && db.Writers.Find(person) is null)
        {
            throw new StationException(Say.NoSuchWriter(person));
        }

        var earlier = db.PrintedForms.Count(form => form.DesignId == designId);
        var forms = Serial.NewRun(count)
            .Select((serial, i) => new Form(serial, (earlier + i) % printed.Design.VariantCount + 1, withCodes))
            .ToList();
        forms = corpus is null ? forms : DealtTexts.Deal(corpus, printed.Design, forms, DealtTexts.All(db.Connection));
        db.AddRange(forms.Select(form => new PrintedForm
        {
            Serial = form.Serial,
            DesignId = designId,
            Variant = form.Variant,
            HasCode = withCodes,
            PrintedAt = DateTime.UtcNow,
            SamePersonAs = person,
            Texts = form.Texts is null ? null : StoredJson.Write(form.Texts),
        }));
        db.SaveChanges();
        transaction.Commit();
        return (designId, forms);
    }

    /// <summary>A corpus gets one box where the prompts give it none.</summary>
    private static PromptSet PromptsOf(Station station, PrintOrder order)
    {
        if (order.Corpus is null)
        {
            return order.Prompts.CorpusBoxes == 0 ? order.Prompts : throw new StationException(Say.CorpusMissing);
        }

        if (!order.WithCodes)
        {
            throw new StationException(Say.CorpusNeedsCodes);
        }

        using var connection = PlainSql.Connect(station);
        var boxes = Math.Max(1, order.Prompts.CorpusBoxes);
        var formsLeft = order.Corpus.CountLeftAfter(DealtTexts.All(connection)) / boxes;
        return formsLeft >= order.Count
            ? order.Prompts with { CorpusBoxes = boxes }
            : throw new StationException(Say.CorpusUsedUp(formsLeft, order.Count));
    }

    private static CorpusState Keep(Station station, string designId, Corpus corpus)
    {
        using var connection = PlainSql.Connect(station);
        var (dealt, state) = (new DealtTexts(station), corpus.StateAfter(DealtTexts.All(connection)));
        dealt.Corpora.Put(designId, corpus.Texts);
        dealt.States.Put(designId, state);
        return state;
    }
}
