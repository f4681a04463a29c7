namespace ScanStation.Forms.Finding;

/// <summary>How much of a page's lettering a scan shows.</summary>
/// <param name="tiles">Those that lie within the scan.</param>
internal sealed class PrintCheck(
    Lettering lettering, PlacedScan scan, IReadOnlyList<(BlankPatch PrintPatch, PrintState State)> tiles)
{
    /// <summary>With less print than a few words, it cannot vouch for a page.</summary>
    private const int FewTiles = 8;

    private readonly List<(BlankPatch PrintPatch, PrintState State)> letters =
        [.. tiles.Where(tile => !tile.PrintPatch.IsMark)];

    public bool IsBare => letters.Count < FewTiles;

    /// <summary>The tiles that lack much of their print, squares included.</summary>
    public int Lacking => tiles.Count(tile => tile.State is PrintState.Gone or PrintState.Replaced);

    /// <summary>The tiles that lack any.</summary>
    public int Flawed => tiles.Count(tile => tile.State != PrintState.There);

    /// <summary>
    /// Whether the scan can be this page. Print may be worn or covered, but no other may stand in its place.
    /// </summary>
    public bool IsPassed
    {
        get
        {
            var flawed = letters.FindAll(tile => tile.State != PrintState.There);

            // Where the page asks for no text and no answer, its prompts may differ from sheet to sheet.
            var givesLabels = lettering.Page.Choices.Count > 0
                || lettering.Page.Cells.Any(cell => cell.Text is not null);
            if (flawed.Count > Math.Max(3, (givesLabels ? 0.25 : 0.5) * letters.Count))
            {
                return false;
            }

            var replaced =
                flawed.FindAll(tile => tile.State == PrintState.Replaced && !tile.PrintPatch.IsFoundAskew(scan));
            var otherPrompts = replaced.Count(tile => tile.PrintPatch.IsPrompt);

            // Another lab's sheets may each bear their own number. Ours name their design in the footer.
            return lettering.Page.IsFromFilledScan ? otherPrompts <= Math.Max(2, 0.1 * letters.Count)
                : lettering.IsImported ? otherPrompts == 0
                : otherPrompts == 0 && replaced.Count(tile => !tile.PrintPatch.IsFoundNearby(scan)) < 2;
        }
    }
}
