using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>
/// Gives each writer a split by their id alone, so that it is the same on any station and at any time.
/// </summary>
internal sealed partial class SplitScheme(string[] names, int[] percentages)
{
    public const string Usual = "80/10/10";
    public const string FourSets = "sets";

    private const int Block = 10;

    /// <summary>Each takes twenty digests, and every update of an export asks for all.</summary>
    private static readonly ConcurrentDictionary<string, double> Places = [];

    public IReadOnlyList<string> Names { get; } = [.. names.Where((_, i) => percentages[i] > 0)];

    /// <summary>Reads the percentages of train, validation and test, or "sets" for the four sets of AHTID/MW.</summary>
    public static SplitScheme Parse(string text)
    {
        if (text == FourSets)
        {
            return new(["set1", "set2", "set3", "set4"], [25, 25, 25, 25]);
        }

        var shares = Array.ConvertAll(text.Split('/'), part => byte.TryParse(part, out var share) ? share : -1);
        return shares is [>= 0, >= 0, >= 0] && shares.Sum() == 100
            ? new(["train", "validation", "test"], shares)
            : throw new StationException(Say.BadSplits(text, Usual, FourSets));
    }

    /// <summary>The four sets keep their names in every language.</summary>
    public static Message InWords(string split) => split switch
    {
        "train" => Say.SplitTrain,
        "validation" => Say.SplitValidation,
        "test" => Say.SplitTest,
        _ => Say.Verbatim(split),
    };

    public string Of(string writerId) => At(Places.GetOrAdd(writerId, PlaceOf));

    /// <summary>From 0 up to 1, and always the same for one name.</summary>
    public static double Draw(string name) =>
        BinaryPrimitives.ReadUInt32BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(name))) / (uint.MaxValue + 1.0);

    /// <param name="place">From 0 up to 1.</param>
    public string At(double place)
    {
        var rest = 100 * place;
        var split = 0;
        while (rest >= percentages[split])
        {
            rest -= percentages[split++];
        }

        return names[split];
    }

    /// <summary>
    /// From 0 up to 1. Each ten serials of a print run get a tenth each, in shuffled order: by chance alone, one in
    /// three collections of ten writers would have nobody to test on.
    /// </summary>
    private static double PlaceOf(string writerId)
    {
        if (SerialPattern().Match(writerId) is not { Success: true } serial)
        {
            return Draw(writerId);
        }

        var number = int.Parse(serial.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
        var block = Enumerable.Range((number - 1) / Block * Block + 1, Block);
        var rank = block.Count(other => Lot(other) < Lot(number));
        return (rank + Draw(writerId)) / Block;

        double Lot(int form) => Draw(FormattableString.Invariant($"{serial.Groups["run"]} {form}"));
    }

    [GeneratedRegex("^(?<run>[0-9A-Z]{6})-(?<number>[0-9]{4,6})$")]
    private static partial Regex SerialPattern();
}
