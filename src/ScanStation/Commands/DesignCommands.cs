using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Forms;
using ScanStation.Intake;
using ScanStation.Store.Designs;
using ScanStation.Terminal;

namespace ScanStation.Commands;

/// <summary>The `forms` commands that learn, edit, list and retire designs.</summary>
internal static class DesignCommands
{
    private static readonly Argument<string[]> Scans = new("SCAN")
    {
        Description =
            "Upright scans of a blank form, or of several filled ones, in order. With variants, one after another",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly CommandOption<string> Name = new("--name", "What to call the design") { Required = true };

    private static readonly CommandOption<string> Prompts = new(
        "--prompts FILE", "A CSV file or workbook with the cells' prompts and the tick boxes' names, in reading order");

    private static readonly CommandOption<int?> Variants =
        new("--variants N", "How many variants the scans show, if the prompts do not say");

    private static readonly CommandOption<int?> Pages =
        new("--pages N", "The scans are several filled forms of this many pages each. What they share is the print");

    private static readonly CommandOption<bool> LeftToRight = new("--left-to-right", "Number each row from the left");

    private static readonly Argument<string> Edited =
        new("FILE") { Description = "The design.json that an import wrote" };

    private static readonly CommandOption<bool> DryRun =
        new("--dry-run", "Only say what would change in the forms that are read");

    private static readonly Argument<string> Design = new("DESIGN") { Description = "Its name or its id" };

    private static readonly CommandOption<string> Statement =
        new("--statement TEXT", "How consent was taken. Dataset cards and datasheets quote it") { Required = true };

    public static Command Import() =>
        new Command("import", "Learn a form that was printed elsewhere")
            { Scans, Name, Prompts, Pages, Variants, LeftToRight }
            .Runs(context =>
            {
                var prompts = context.Get(Prompts) is { } path ? PromptsFile.Read(path) : [];
                var order = new ImportOrder(
                    context.Required(Name), context.Required(Scans), prompts,
                    context.Get(Variants), context.Get(LeftToRight), context.Get(Pages));
                Show(context, ImporterOf(context).Import(order));
            });

    public static Command Load() =>
        new Command("load", "Store an edited design, and apply it to the forms that are read") { Edited, DryRun }
            .Runs(context =>
            {
                var edited = EditedDesign.Read(context.Station, context.Required(Edited));
                if (context.Get(DryRun))
                {
                    context.Output.Show(new { Change = ImporterOf(context).Preview(edited) }, preview =>
                    {
                        Describe(preview.Change);
                        Output.Line("Nothing was stored. Leave out --dry-run to store it.");
                    });
                }
                else
                {
                    var stored = ImporterOf(context).Store(edited);
                    new Reprocessing(context.Station).RetryUnknown(sources: null, context.Cancellation);
                    Show(context, stored);
                }
            });

    public static Command List() => new Command("list", "List the designs that this station knows")
        .Runs(context => context.Output.Show(Listing.Designs(context.Station), designs => Output.Table(
            ["Id", "Name", "Variants", "Pages", "Printed", "Writers", "State"],
            designs.Select(object?[] (design) =>
            [
                design.Id, design.Name, design.Variants, design.Pages, design.Printed, design.Writers,
                design.ReplacedBy is { } newer ? $"replaced by {newer}" : design.Retired ? "retired" : "in use",
            ]))));

    public static Command Retire() => new Command("retire", "Stop matching uncoded pages to a design") { Design }
        .Runs(context =>
        {
            var retired = context.Station.Designs.Retire(context.Required(Design));
            if (retired == 0)
            {
                throw new UsageException($"There is no design '{context.Required(Design)}'. See 'forms list'.");
            }

            context.Output.Show(new { Retired = retired }, _ => Output.Line($"Retired '{context.Required(Design)}'."));
        });

    public static Command Consent() =>
        new Command("consent", "State that a form has no consent box, and how consent was taken") { Design, Statement }
        .Runs(context =>
        {
            var versions =
                ConsentStatements.Set(context.Station, context.Required(Design), context.Required(Statement));
            context.Output.Show(
                new { Versions = versions }, _ => Output.Line($"Stated for {Output.Count(versions, "version")}."));
        });

    private static void Show(CommandContext context, ImportResult stored)
    {
        context.CatchUp();
        context.Output.Show(stored, Describe);
    }

    private static DesignImporter ImporterOf(CommandContext context) =>
        new(context.Station, context.Settings.Forms.Font);

    private static void Describe(DesignChange change)
    {
        Output.Line($"This changes {Output.Count(change.Writers, "form")} that the station has read, and takes back "
            + $"{Output.Count(change.DecisionsTakenBack, "decision")}.");
        foreach (var line in change.Changes)
        {
            Output.Line($"  {line}");
        }
    }

    private static void Describe(ImportResult design)
    {
        Output.Line($"Learnt '{design.Name}': {Output.Count(design.Variants, "variant")}, " +
            $"{Output.Count(design.Pages, "page")}, {Output.Count(design.Cells, "cell")} " +
            $"({design.CellsWithoutPrompt} without a prompt), tick boxes: {design.TickBoxes}.");
        foreach (var finding in design.Findings)
        {
            Output.Line($"  {finding}");
        }

        foreach (var warning in design.Warnings)
        {
            Output.Line($"Warning: {warning}");
        }

        if (design.Change.Writers > 0)
        {
            Describe(design.Change);
        }

        Output.Line("Before you read any scans, check that each prompt stands in its own cell:");
        foreach (var preview in design.Previews)
        {
            Output.Line($"  {preview}");
        }

        Output.Line($"To change anything, edit {design.File} and give it to 'forms load'.");
        Output.Line("That, or 'reprocess', also reads the pages that are in review as unknown.");
    }
}
