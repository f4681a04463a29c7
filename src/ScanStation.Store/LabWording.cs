using ScanStation.Forms;
using ScanStation.Forms.Printing;
using ScanStation.Script;
using ScanStation.Store.Records;

namespace ScanStation.Store;

/// <summary>The wording that a lab has saved on its station, for the forms that it prints from then on.</summary>
internal sealed class LabWording(Station station)
{
    private readonly Documents<FormWording> wordings = new(station, DocumentKind.Wording);

    /// <summary>Null where none is saved.</summary>
    public FormWording? Read() => wordings.Find();

    /// <summary>Refuses a wording that cannot be printed.</summary>
    public void Save(FormWording wording, string? font)
    {
        FirstPageOf(wording, font);
        wordings.Put("", wording);
    }

    public void Forget() => wordings.Delete();

    /// <summary>A PNG picture of how it is printed.</summary>
    public static byte[] FirstPageOf(FormWording wording, string? font)
    {
        using var typesetter = new Typesetter(font);
        var prompts = LucidahPrompts.Default with { LigativeVariants = [LucidahPrompts.Default.LigativeVariants[0]] };
        var printed = new PrintedDesign(PrintOrder.BuiltInName, prompts, typesetter, wording);
        return printed.BlankOf(printed.Design.Pages[0]).ToPng();
    }
}
