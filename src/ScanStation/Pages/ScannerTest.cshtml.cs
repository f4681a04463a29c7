using System.Net.Mime;
using Microsoft.AspNetCore.Mvc;
using ScanStation.Forms;
using ScanStation.Scanning;
using ScanStation.Service;

namespace ScanStation.Pages;

internal sealed class ScannerTestModel(ScanRunner desk) : StationModel
{
    public TestState Test => desk.Test;

    public FileContentResult OnGetSheets() =>
        File(Written(SheetTest.WriteSheets), MediaTypeNames.Application.Pdf, "test-sheets.pdf");

    public IActionResult OnGetReport() => Test.Report is { } report
        ? File(Written(report.WriteZip), MediaTypeNames.Application.Zip, "scanner-report.zip")
        : NotFound();

    public IActionResult OnPost(string scanner, PaperSource? source) => Attempt(
        () => desk.StartTest(scanner, source) ? Redirect("/scanner-test") : throw new StationException(Say.ScanRunning),
        Page);

    public RedirectResult OnPostCancel()
    {
        desk.Cancel();
        return Redirect("/scanner-test");
    }

    private static byte[] Written(Action<Stream> write)
    {
        using var file = new MemoryStream();
        write(file);
        return file.ToArray();
    }
}
