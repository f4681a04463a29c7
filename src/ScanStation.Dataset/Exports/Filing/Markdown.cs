using System.Text.RegularExpressions;

namespace ScanStation.Dataset.Exports.Filing;

internal static partial class Markdown
{
    /// <summary>Keeps what a user typed from becoming Markdown or HTML.</summary>
    public static string AsText(string typed) => Markup().Replace(typed.ReplaceLineEndings(" "), @"\$0");

    [GeneratedRegex(@"[\\`*_\[\]<>#|&~$]")]
    private static partial Regex Markup();
}
