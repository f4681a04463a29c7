using ScanStation.Handwriting;
using ScanStation.Handwriting.Layout;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Dataset;

/// <summary>How often one person's writing was taken for another's.</summary>
internal sealed record WriterConfusion(string Writer, string TakenFor, int Times);

/// <summary>How often an image is given to its writer, who is known only by their images of other texts.</summary>
/// <param name="Images">Those that could be tried.</param>
internal sealed record WriterIdentification(
    int Writers, int Images, double Top1, double Top5, IReadOnlyList<WriterConfusion> Confusions)
{
    public static WriterIdentification OfLabels(string labelsFile)
    {
        var rows = LabelsFile.Read(labelsFile).FindAll(row => row.Writer is not null);
        var described = rows.AsParallel().AsOrdered().Select(row => (Row: row, Hand: HandOf(row, labelsFile)))
            .Where(one => one.Hand is not null).ToList();
        var hands = Hand.Compared(described.ConvertAll(one => (one.Row.Text, one.Hand!)));
        return Of([.. described.Zip(hands, (one, hand) => (one.Row.Writer!, one.Row.Text, hand))]);
    }

    /// <summary>Takes each page for an image.</summary>
    public static WriterIdentification OfStation(Station station)
    {
        using var connection = PlainSql.Connect(station);
        var people = People.Read(connection);
        return Of(People.HandsIn(connection).ConvertAll(page => page with { Writer = people.Of(page.Writer) }));
    }

    private static byte[]? HandOf(LabelledImage row, string labelsFile)
    {
        try
        {
            return Hand.Of(InkFinder.Find(ImageFile.ReadGrey(row.Path)).Bodies, isPage: false);
        }
        catch (Exception error) when (error is UnreadableImageException or IOException)
        {
            throw new StationException(Say.BadLabelsRow(labelsFile, row.Row, row.File, Failures.Explain(error)));
        }
    }

    private static WriterIdentification Of(List<(string Writer, string Text, float[] Hand)> images)
    {
        var trials = images.GroupBy(image => image.Text).AsParallel().AsOrdered().SelectMany(same =>
        {
            var known = images.Where(image => image.Text != same.Key)
                .GroupBy(image => image.Writer, image => image.Hand)
                .ToDictionary(writer => writer.Key, Hand.Joined);
            return from image in same
                   where known.ContainsKey(image.Writer)
                   let ranked = known.OrderByDescending(other => Hand.Likeness(other.Value, image.Hand))
                   select (image.Writer, Nearest: ranked.Take(5).Select(other => other.Key).ToList());
        }).ToList();

        var writers = trials.DistinctBy(trial => trial.Writer).Count();
        var confusions = trials.Where(trial => trial.Nearest[0] != trial.Writer)
            .CountBy(trial => (trial.Writer, TakenFor: trial.Nearest[0]))
            .Select(pair => new WriterConfusion(pair.Key.Writer, pair.Key.TakenFor, pair.Value));
        return writers < 2 ? throw new StationException(Say.TooFewHands) : new WriterIdentification(
            writers,
            trials.Count,
            Math.Round(trials.Average(trial => trial.Nearest[0] == trial.Writer ? 1.0 : 0), 4),
            Math.Round(trials.Average(trial => trial.Nearest.Contains(trial.Writer) ? 1.0 : 0), 4),
            [.. confusions.OrderByDescending(one => one.Times)]);
    }
}
