using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ScanStation.Tests.Web;

/// <summary>
/// Finds in the source the English that a page may show. Each value in a text stands as {0}, {1} and so on.
/// </summary>
internal static partial class SourceTexts
{
    /// <summary>What only the command line, the logs, the printed forms or the exported files show.</summary>
    private static readonly string[] NotOnPages =
    [
        "/obj/", "/bin/", "/Migrations/", "/Commands/", "/Terminal/", "/Languages/", "ReportPage", "ResultTable",
        "Recognisers", "ExperimentRun", "Experiments/Scoring", "ExperimentSummary", "LabelledExamples", "LexiconFile",
        "DatasetCard",
        "Datasheet", "Citation", "DesignImporter",
        "DesignJson", "MmBox", "BuiltInWording", "/Merg", "DemoStack", "Ingestion",
        "LabelsFile", "LigaturesFile", "PartioTable", "ReductionModel", "ModelFile", "Matrix", "StatsTable", "Schema",
        "/Settings/S", "ListenAddresses", "Certificate", "ServiceHost", "ServiceLogs", "ScanStation/Program",
        "Script/Alphabet",
    ];

    /// <summary>The keys that the pages ask for by name.</summary>
    public static IEnumerable<string> OfPages(string source) =>
        from folder in new[] { "ScanStation/Pages", "ScanStation/Languages" }
        from file in Directory.GetFiles(Path.Combine(source, folder), "*", SearchOption.AllDirectories)
        from key in Key().Matches(File.ReadAllText(file))
        select string.Concat(key.Groups["part"].Captures.Select(part => part.Value));

    /// <summary>
    /// The reasons that are stored and the messages that are thrown: every text of two words or more.
    /// </summary>
    public static IEnumerable<string> OfMessages(string source) =>
        from file in Directory.GetFiles(source, "*.cs", SearchOption.AllDirectories).Order()
        let name = Path.GetRelativePath(source, file).Replace('\\', '/')
        where !NotOnPages.Any(name.Contains)
        from node in CSharpSyntaxTree.ParseText(File.ReadAllText(file)).GetRoot().DescendantNodes()
        where IsText(node) && !IsJoin(node.Parent) && !node.Ancestors().Any(IsForProgrammers)
        let text = Numbered(TextOf(node))
        where Prose().IsMatch(text) && !Code().IsMatch(text)
        select text;

    private static bool IsJoin(SyntaxNode node) => node.IsKind(SyntaxKind.AddExpression);

    private static bool IsText(SyntaxNode node) => node.IsKind(SyntaxKind.StringLiteralExpression)
        || node is InterpolatedStringExpressionSyntax
        || (IsJoin(node) && node.ChildNodes().Any(IsText));

    private static bool IsForProgrammers(SyntaxNode node) => node is AttributeSyntax
        || node is PropertyDeclarationSyntax { Identifier.Text: "Usage" }
        || node is ElementAccessExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "T" } }
        || (node is ObjectCreationExpressionSyntax made
            && Regex.IsMatch($"{made.Type}", "^(Argument|InvalidOperation)"));

    private static string TextOf(SyntaxNode node) => node switch
    {
        LiteralExpressionSyntax literal => literal.Token.ValueText,
        InterpolatedStringTextSyntax text => text.TextToken.ValueText,
        _ when IsText(node) => string.Concat(node.ChildNodes().Select(TextOf)),
        _ => "{}",
    };

    private static string Numbered(string text)
    {
        var holes = 0;
        return Regex.Replace(text, @"\{\}", _ => $"{{{holes++}}}");
    }

    [GeneratedRegex("""\bT(?:\[|\.Html\()(?:\s*\+?\s*"(?<part>[^"]*)")+""")]
    private static partial Regex Key();

    [GeneratedRegex("""[a-z]{2}[,.:]? ["']?[a-z{]|\}"? [a-z]{2}""")]
    private static partial Regex Prose();

    /// <summary>SQL, markup, headers, and the names of locks and batches.</summary>
    [GeneratedRegex(
        @"\b(SELECT|FROM|UPDATE|INSERT|PRAGMA|CREATE|DROP|AND|ON|IS)\b|^<|^ *- |-src |charset|max-age|^\w+ \{0\}$|= '")]
    private static partial Regex Code();
}
