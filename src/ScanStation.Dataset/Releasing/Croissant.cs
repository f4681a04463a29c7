using System.Globalization;
using System.Text.Json.Nodes;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Releasing;

/// <summary>A release's croissant.json, in MLCommons Croissant 1.0 with its fields for responsible AI.</summary>
internal static class Croissant
{
    private static readonly string[] Terms =
    [
        "citeAs", "column", "extract", "field", "fileProperty", "fileObject", "fileSet", "format", "includes",
        "isLiveDataset", "jsonPath", "key", "md5", "parentField", "path", "recordSet", "references", "regex",
            "repeated",
        "replace", "samplingRate", "separator", "source", "subField", "transform", "equivalentProperty",
    ];

    private static readonly (string Name, string Type, string Meaning)[] Columns =
    [
        ("text", "sc:Text", "What is written, in reading order."),
        ("format", "sc:Text", "The layout that the picture belongs to."),
        ("level", "sc:Text", "Whether it shows a line, a word or a letter."),
        ("split", "sc:Text", "Its split."),
        ("writer", "sc:Text", "The form that it was written on."),
        ("person", "sc:Text", "The same for all the forms of one person."),
        ("reviewed", "sc:Boolean", "Whether a person decided its cell."),
        ("unseen", "sc:Boolean", "Whether its text is absent from training."),
    ];

    /// <param name="itemsDigest">The SHA-256 of the table of pictures.</param>
    public static ExportFile Of(ReleaseDraft draft, ReleaseFacts facts, string itemsDigest)
    {
        var (order, words, writing) = (draft.Order, new ReleaseWords(draft, facts), draft.Main.Manifest.Writing);
        var dataset = new Dictionary<string, object?>
        {
            ["@context"] = Context(),
            ["@type"] = "sc:Dataset",
            ["conformsTo"] = "http://mlcommons.org/croissant/1.0",
            ["name"] = order.Title,
            ["description"] = words.Description,
            ["version"] = order.Version,
            ["datePublished"] = facts.Date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            ["license"] = Licences.AddressOf(order.Licence) ?? order.Licence,
            ["url"] = order.Details.Address,
            ["identifier"] = order.Details.Doi,
            ["citeAs"] = words.CiteAs,
            ["creator"] = order.People.Select(CreatorOf),
            ["funder"] = order.Details.Funder is { } funder ? Thing("sc:Organization", funder) : null,
            ["inLanguage"] = writing.ShortCode,
            ["keywords"] = new[] { "handwriting recognition", writing.Title },
            ["rai:dataCollection"] = ReleaseWords.Collection,
            ["rai:dataCollectionType"] = "Physical data collection",
            ["rai:dataCollectionRawData"] =
                "Scans of paper forms, which are not published. " + order.Details.TextSource,
            ["rai:dataCollectionMissingData"] = "Empty cells, and labels that are in doubt, are left out.",
            ["rai:dataAnnotationProtocol"] = $"{ReleaseWords.Checking} {words.Transcription}",
            ["rai:dataAnnotationPlatform"] = ReleaseWords.Software,
            ["rai:machineAnnotationTools"] = ReleaseWords.Model,
            ["rai:dataUseCases"] = words.Uses,
            ["rai:dataLimitations"] = words.Limits,
            ["rai:dataBiases"] =
                "DATASHEET.md counts the writers by group. Writing that was hard to check is rarer than on the paper.",
            ["rai:personalSensitiveInformation"] = words.Privacy,
            ["rai:dataReleaseMaintenancePlan"] = $"{ReleaseWords.Maintenance} {order.Details.Contact}".TrimEnd(),
            ["distribution"] = Distribution(itemsDigest),
            ["recordSet"] = new[] { Pictures(), Items() },
        };
        return ExportIndex.JsonFile("croissant.json", dataset.Where(entry => entry.Value is not null).ToDictionary());
    }

    private static JsonObject Context()
    {
        var context = new JsonObject
        {
            ["@language"] = "en",
            ["@vocab"] = "https://schema.org/",
            ["sc"] = "https://schema.org/",
            ["cr"] = "http://mlcommons.org/croissant/",
            ["rai"] = "http://mlcommons.org/croissant/RAI/",
            ["dct"] = "http://purl.org/dc/terms/",
            ["conformsTo"] = "dct:conformsTo",
            ["data"] = new JsonObject { ["@id"] = "cr:data", ["@type"] = "@json" },
            ["examples"] = new JsonObject { ["@id"] = "cr:examples", ["@type"] = "@json" },
            ["dataType"] = new JsonObject { ["@id"] = "cr:dataType", ["@type"] = "@vocab" },
        };
        Array.ForEach(Terms, term => context[term] = $"cr:{term}");
        return context;
    }

    private static JsonObject CreatorOf((string Name, string? Given) author) =>
        author.Given is null
            ? Thing("sc:Organization", author.Name)
            : Thing("sc:Person", $"{author.Given} {author.Name}");

    private static JsonObject[] Distribution(string itemsDigest) =>
    [
        Node(
            "cr:FileObject", ItemLists.Items, ("contentUrl", ItemLists.Items),
            ("encodingFormat", "application/jsonlines"), ("sha256", itemsDigest)),
        Node("cr:FileSet", "png-files", ("encodingFormat", "image/png"), ("includes", "**/*.png")),
    ];

    private static JsonObject Pictures()
    {
        JsonObject FromFiles(string property) => Source("fileSet", "png-files", "fileProperty", property);
        JsonArray fields =
        [
            Node("cr:Field", "pictures/file", ("dataType", "sc:Text"), ("source", FromFiles("fullpath"))),
            Node("cr:Field", "pictures/image", ("dataType", "sc:ImageObject"), ("source", FromFiles("content"))),
        ];
        return Node("cr:RecordSet", "pictures", ("key", Link("pictures/file")), ("field", fields));
    }

    private static JsonObject Items()
    {
        static JsonObject FromTable(string column) => Source("fileObject", ItemLists.Items, "column", column);
        JsonArray fields =
        [
            Node(
                "cr:Field", "items/file", ("dataType", "sc:Text"), ("source", FromTable("file")),
                ("references", new JsonObject { ["field"] = Link("pictures/file") })),
            Node(
                "cr:Field", "items/image", ("dataType", "sc:ImageObject"),
                ("source", new JsonObject { ["field"] = Link("pictures/image") })),
            .. Columns.Select(column => Node(
                "cr:Field", $"items/{column.Name}", ("description", column.Meaning), ("dataType", column.Type),
                ("source", FromTable(column.Name)))),
        ];
        return Node("cr:RecordSet", "items", ("description", "Each picture with its label."), ("field", fields));
    }

    private static JsonObject Source(string kind, string id, string how, string what) =>
        new() { [kind] = Link(id), ["extract"] = new JsonObject { [how] = what } };

    private static JsonObject Link(string id) => new() { ["@id"] = id };

    private static JsonObject Thing(string type, string name) => new() { ["@type"] = type, ["name"] = name };

    private static JsonObject Node(string type, string id, params (string Name, JsonNode Value)[] properties)
    {
        var node = new JsonObject { ["@type"] = type, ["@id"] = id, ["name"] = id };
        Array.ForEach(properties, property => node[property.Name] = property.Value);
        return node;
    }
}
