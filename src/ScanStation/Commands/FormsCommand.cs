using System.CommandLine;
using ScanStation.Forms;
using ScanStation.Forms.Printing;
using ScanStation.Script;
using ScanStation.Script.Tables;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class FormsCommand
{
    private static readonly CommandOption<string> Prompts =
        new("--prompts FILE", "A CSV file or workbook with the columns part and text. Without it, the LUCIDAH design");

    private static readonly CommandOption<string> CorpusFile =
        new("--corpus FILE", "A text file with one text to a line. Each form gets texts that no other has");

    private static readonly CommandOption<string> Person = new(
        "--person ID", "The writer who is to fill in this further form");

    private static readonly CommandOption<int> Count =
        new("--count N", "How many forms: one for each writer") { Required = true };

    private static readonly CommandOption<string> Out =
        new("--out F.pdf", "The PDF file to write. Its layout is written beside it") { Required = true };

    private static readonly CommandOption<bool> NoCodes =
        new("--no-codes", "Print no serial codes. Each form's sheets must then be scanned in order");

    private static readonly CommandOption<string> Wording = new(
        "--wording FILE",
        "Your own title, institution, contact, consent and questions. 'forms wording' writes a start");

    private static readonly CommandOption<string> Design =
        new("--design ID", "Print more of a design that 'forms list' shows");

    private static readonly CommandOption<string> WordingOut =
        new("--out F.csv", "The CSV file to write") { Required = true };

    private static readonly CommandOption<string> Partio = new("--partio FILE", "Your own table of partio-ligatives");

    public static Command Create() => new("forms", "Print, import and check form designs")
    {
        new Command("print", "Print forms as a PDF") { Count, Out, Prompts, CorpusFile, Wording, Design, NoCodes,
            Person }.Runs(Print),
        new Command("wording", "Write the form's built-in wording as a file to edit") { WordingOut }.Runs(WriteWording),
        new Command("coverage", "Show which letter shapes and ligatives a design lacks") { Prompts, Partio }
            .Runs(Cover),
        DesignCommands.Import(),
        DesignCommands.Load(),
        DesignCommands.Consent(),
        DesignCommands.List(),
        DesignCommands.Retire(),
    };

    private static PromptSet PromptsOf(CommandContext context) =>
        context.Get(Prompts) is { } path ? PromptsFile.ReadSet(path) : LucidahPrompts.Default;

    private static void Print(CommandContext context)
    {
        var name = Path.GetFileNameWithoutExtension(context.Get(Prompts)) ?? PrintOrder.BuiltInName;
        var settings = context.Settings.Forms;
        var order = new PrintOrder(
            name, PromptsOf(context), context.Required(Count), !context.Get(NoCodes), settings.Font,
            settings.ReadWording(context.Station, context.Get(Wording)))
        {
            Corpus = context.Get(CorpusFile) is { } corpus ? Corpus.Read(corpus) : null,
            Person = context.Get(Person),
        };
        if (context.Get(Design) is { } designId)
        {
            order = (context.Get(Prompts) ?? context.Get(Wording) ?? context.Get(CorpusFile)) is null
                ? order.Repeating(context.Station, designId)
                : throw new UsageException("A stored design has its own prompts and wording. Give --design alone.");
        }

        context.Output.Show(FormPrinter.Print(context.Station, order, context.Required(Out)), run =>
        {
            Output.Line($"Wrote {Output.Count(run.Forms.Count, "form")}, " +
                $"{Output.Count(run.Pages, "page")} in all, to {run.Pdf}.");
            if (run.Corpus is not null)
            {
                Output.Line(run.Corpus.ToMessage());
            }

            Output.Line(order.WithCodes
                ? "Print it once, and do not photocopy the forms: each has its own code."
                : "These forms have no codes. Keep each form's sheets together, and scan them in order.");
        });
    }

    private static void WriteWording(CommandContext context)
    {
        var path = Path.GetFullPath(context.Required(WordingOut));
        if (Path.Exists(path))
        {
            throw new UsageException($"{path} exists already, and may hold your own wording. Give another name.");
        }

        DurableFile.Write(path, file => WordingFile.Write(BuiltInWording.Form, file));
        context.Output.Show(
            new { Wording = path }, _ => Output.Line($"Wrote {path}. Edit it, and print with --wording."));
    }

    private static void Cover(CommandContext context)
    {
        var partio = context.Get(Partio) is { } path ? PartioTable.Parse(TextFile.Read(path)) : null;
        context.Output.Show(Coverage.Of(PromptsOf(context), partio), Describe);
    }

    private static void Describe(Coverage coverage)
    {
        Output.Line($"{Output.Count(coverage.Variants, "variant")}.");
        List("Shapes missing from the unligative and isolated parts", coverage.MissingShapes);
        foreach (var variant in coverage.MissingLigativesPerForm.ToLookup(missing => missing.Variant))
        {
            List(
                $"Dotless ligatives missing from variant {variant.Key}",
                [.. variant.Select(missing => missing.Ligative)]);
        }

        if (coverage.MissingLigativesPerForm.Count == 0)
        {
            List("Dotless ligatives missing from any one variant", []);
        }

        List("Ligatives missing from all variants together", coverage.MissingLigativesPerSet);
        List(
            "Partio-ligatives in the unligative part",
            [.. coverage.UnwantedLigatives.Select(unwanted => $"{unwanted.Ligative} in {unwanted.Word}")]);
    }

    private static void List(string heading, IReadOnlyList<string> items) =>
        Output.Line(
            items.Count == 0 ? $"{heading}: none." : $"{heading} ({items.Count}):\n  {string.Join(", ", items)}");
}
