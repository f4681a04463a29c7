using System.Security.Cryptography;
using System.Text;
using ScanStation.Handwriting.Fitting;

namespace ScanStation.Review.Learning;

/// <summary>
/// Chooses the images that the networks do not learn from. The verdict is fitted on those, since it will judge writers
/// and texts that the networks have never seen.
/// </summary>
internal static class SetAside
{
    private const int OneIn = 5;

    /// <summary>
    /// A fifth of the writers, and a fifth of the paragraphs' texts. Marked letters are too rare to spare.
    /// </summary>
    public static ILookup<bool, FittingSample> Among(List<(string? Writer, FittingSample Sample)> samples)
    {
        var paragraphs = samples.Where(one => one.Sample.IsParagraph).Select(one => one.Sample.Text.Text).Distinct();
        var unseenTexts = paragraphs.Order(StringComparer.Ordinal).Where((_, i) => i % OneIn == 1).ToHashSet();

        bool IsSetAside(string? writer, FittingSample sample) =>
            sample is { Marked: null, Joined: null }
            && (sample.IsParagraph ? unseenTexts.Contains(sample.Text.Text) : IsDrawn(writer ?? sample.Text.Text));

        return samples.ToLookup(one => IsSetAside(one.Writer, one.Sample), one => one.Sample);
    }

    private static bool IsDrawn(string name) => SHA256.HashData(Encoding.UTF8.GetBytes(name))[^1] % OneIn == 0;
}
