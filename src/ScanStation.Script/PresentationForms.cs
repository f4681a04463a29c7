using System.Text;

namespace ScanStation.Script;

/// <summary>The code points for single shapes of letters, as text that was copied from a PDF often has them.</summary>
internal static class PresentationForms
{
    private const char First = '\uFE80';
    private const char Last = '\uFEF4';

    // Unicode lists each letter's shapes in this order.
    private static readonly Shape[] Order = [Shape.Alone, Shape.End, Shape.Beginning, Shape.Middle];

    /// <summary>Null for any other character.</summary>
    public static CharacterShape? ShapeOf(char form)
    {
        if (form is < First or > Last)
        {
            return null;
        }

        var letter = LetterOf(form);
        var earlier = Enumerable.Range(1, Order.Length - 1).Count(back => LetterOf((char)(form - back)) == letter);
        return new CharacterShape(letter, Order[earlier]);
    }

    /// <summary>Whether its shapes join up better when it is read backwards.</summary>
    public static bool AreInVisualOrder(string text) => Breaks(text) > Breaks(string.Concat(text.Reverse()));

    private static char LetterOf(char form) => $"{form}".Normalize(NormalizationForm.FormKC)[0];

    /// <summary>How often a shape joins on a side where its neighbour does not.</summary>
    private static int Breaks(string text)
    {
        var shapes = $" {text} ".Select(ShapeOf).ToList();
        return shapes.Zip(shapes.Skip(1))
            .Count(pair => (pair.First?.JoinsNext ?? false) != (pair.Second?.JoinsPrevious ?? false));
    }
}
