namespace ScanStation.Review.Showing;

/// <summary>A tick box, and where its middle lies across the page, from 0 at the left to 1.</summary>
internal sealed record AnswerBox(string Value, double Across);

/// <summary>An answer, with the boxes that its question offers.</summary>
internal sealed record AnswerView(Answer Answer, IReadOnlyList<AnswerBox> Boxes)
{
    public static AnswerView? Find(Station station, string pageId, string field)
    {
        using var db = station.OpenDb();
        var found = db.Answers.AsNoTracking().Include(answer => answer.Page)
            .SingleOrDefault(answer => answer.PageId == pageId && answer.Field == field);
        if (found is null || station.Designs.PageOf(found.Page)?.Page is not { } printed)
        {
            return null;
        }

        var boxes = printed.Choices.Where(choice => choice.Field == field)
            .Select(choice => new AnswerBox(choice.Value, choice.Box.Centre.X / printed.WidthMm));
        return new AnswerView(found, [.. boxes]);
    }
}
