using ScanStation.Forms;
using ScanStation.Forms.Designs;

namespace ScanStation.Review.Showing;

internal sealed record SampleCard(
    string Id, string Writer, string? Text, Part Part, SampleStatus Status, double Confidence);

/// <summary>One thing that writers were asked to write: a text, or else a design's cell that has none.</summary>
internal sealed record GalleryPrompt(Part Part, string? Text, string DesignId, string Cell)
{
    /// <summary>Names it in an address, which a paragraph would be too long for.</summary>
    public string Key { get; } = Serial.Of(Text ?? $"{DesignId}/{Cell}", length: 10);
}

/// <summary>One stretch of a list that is too long to show at once.</summary>
/// <param name="Number">From 1.</param>
internal sealed record ListPage<T>(IReadOnlyList<T> Items, int Number, int Size, int Total)
{
    public int Count => Math.Max(1, (Total + Size - 1) / Size);

    public static ListPage<T> Of(IReadOnlyList<T> all, int number, int size)
    {
        var empty = new ListPage<T>([], number, size, all.Count);
        number = Math.Clamp(number, 1, empty.Count);
        return empty with { Items = [.. all.Skip((number - 1) * size).Take(size)], Number = number };
    }
}

/// <summary>One prompt as every writer wrote it.</summary>
internal static class Gallery
{
    private const string Sql = """
        SELECT s.Id, p.WriterId, s.Text, s.Status, s.Confidence FROM Samples s CROSS JOIN Pages p ON p.Id = s.PageId
        WHERE s.Prompt IS $1 AND ($1 IS NOT NULL OR (s.Cell = $2 AND p.DesignId = $3))
            AND s.Status <> 'empty' AND p.Status = 'accepted'
        ORDER BY s.Confidence
        """;

    /// <summary>The prompts of every variant that a writer has filled in.</summary>
    public static List<GalleryPrompt> Prompts(Station station)
    {
        using var db = station.OpenDb();
        var variants = db.Writers.Select(writer => new { writer.DesignId, writer.Variant }).Distinct().ToList();
        var prompts =
            from used in variants
            orderby used.DesignId, used.Variant
            from page in station.Designs.Get(used.DesignId).PagesOf(used.Variant)
            from cell in page.Cells
            select new GalleryPrompt(cell.Part, cell.Text, used.DesignId, cell.Id);
        return [.. prompts.DistinctBy(prompt => prompt.Key).OrderBy(prompt => prompt.Part)];
    }

    /// <summary>The samples that fit the prompt least come first.</summary>
    public static List<SampleCard> Of(Station station, GalleryPrompt prompt)
    {
        using var connection = PlainSql.Connect(station);
        return
        [
            .. connection.Rows(Sql, prompt.Text ?? (object)DBNull.Value, prompt.Cell, prompt.DesignId)
                .Select(row => new SampleCard(
                    row.GetString(0), row.GetString(1), row.GetValue(2) as string, prompt.Part,
                    Enum.Parse<SampleStatus>(row.GetString(3), ignoreCase: true), row.GetDouble(4))),
        ];
    }
}
