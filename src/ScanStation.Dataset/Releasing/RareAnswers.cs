using System.Text.Json;
using ScanStation.Dataset.Exports.Filing;

namespace ScanStation.Dataset.Releasing;

/// <summary>Warns of writers whom their answers could identify.</summary>
internal static class RareAnswers
{
    /// <summary>A writer among fewer than this many with the same answers may be picked out by them.</summary>
    private const int SmallestCrowd = 3;

    public static List<Message> In(Manifest manifest)
    {
        var rare = manifest.Writers
            .Where(writer => writer.Answers.Values.Any(answer => answer is not null))
            .CountBy(writer => JsonSerializer.Serialize(writer.Answers.OrderBy(answer => answer.Key)))
            .Where(crowd => crowd.Value < SmallestCrowd)
            .Sum(crowd => crowd.Value);
        return rare == 0
            ? []
            :
            [
                Say.RareAnswers(rare),
            ];
    }
}
