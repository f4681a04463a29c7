using System.Globalization;
using ScanStation.Script.Tables;

namespace ScanStation.Script;

/// <summary>Reads which pairs of loose images are ligatures: the columns image, firstLetter and isLigature.</summary>
internal static class LigaturesFile
{
    /// <summary>For each image, by the number of a pair's first letter. Rows of other images are passed over.</summary>
    public static Dictionary<LabelledImage, Dictionary<int, bool>> Read(string path, IEnumerable<LabelledImage> images)
    {
        var named = images.ToLookup(image => Path.GetFileName(image.Path), StringComparer.OrdinalIgnoreCase);
        var ligatures = new Dictionary<LabelledImage, Dictionary<int, bool>>();
        foreach (var row in Table.Read(path, "image", "firstletter", "isligature"))
        {
            var name = Path.GetFileName(row["image"].Replace('\\', '/'));
            if (named[name].DistinctBy(image => image.Path).Count() > 1)
            {
                throw row.Error(Say.ImageNameTwice(name));
            }

            foreach (var image in named[name])
            {
                var (first, isLigature) = (FirstLetter(row, image), IsLigature(row));
                ligatures.TryAdd(image, []);
                if (!ligatures[image].TryAdd(first, isLigature) && ligatures[image][first] != isLigature)
                {
                    throw row.Error(Say.RowsContradict(first, name));
                }
            }
        }

        return ligatures.Count > 0 ? ligatures : throw new ScriptException(Say.NamesNoListedImage(path));
    }

    private static int FirstLetter(TableRow row, LabelledImage image)
    {
        var value = row["firstletter"];
        var letters = ArabicText.Parse(image.Text).Letters;
        return int.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && letters.Any(letter => letter.Number == number && letter.CharacterShape.JoinsNext)
            ? number
            : throw row.Error(Say.NotAJoiningLetter(value, image.File));
    }

    private static bool IsLigature(TableRow row) => row["isligature"].ToLowerInvariant() switch
    {
        "true" or "yes" or "1" => true,
        "false" or "no" or "0" => false,
        var other => throw row.Error(Say.BadIsLigature(other)),
    };
}
