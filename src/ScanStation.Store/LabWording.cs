using ScanStation.Forms;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using ScanStation.Script;
using ScanStation.Store.Storage;

namespace ScanStation.Store;

/// <summary>The wording that a lab has saved on its station, for the forms that it prints from then on.</summary>
internal sealed class LabWording(Station station)
{
    public const string StoredPath = "wording.json";

    /// <summary>Null where none is saved.</summary>
    public FormWording? Read() => JsonFile.Read<FormWording>(station.PathOf(StoredPath));

    /// <summary>Refuses a wording that cannot be printed.</summary>
    public void Save(FormWording wording, string? font)
    {
        FirstPageOf(wording, font);
        JsonFile.Write(station.PathOf(StoredPath), wording);
    }

    public void Forget() => HeldFiles.Delete(station.PathOf(StoredPath));

    /// <summary>A PNG picture of how it is printed.</summary>
    public static byte[] FirstPageOf(FormWording wording, string? font)
    {
        using var typesetter = new Typesetter(font);
        var prompts = LucidahPrompts.Default with { LigativeVariants = [LucidahPrompts.Default.LigativeVariants[0]] };
        var printed = new PrintedDesign(PrintOrder.BuiltInName, prompts, typesetter, wording);
        return printed.BlankOf(printed.Design.Pages[0]).ToPng();
    }
}
