using System.Numerics;
using ScanStation.Handwriting.Model;
using ScanStation.Script;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Draws what marked data may lack: dots, hamzas, maddas, Kaf's sign and lam-alef.</summary>
/// <remarks>A figure is a list of pen strokes, each a list of x and y in turn, with y downwards.</remarks>
internal sealed class InventedInk(Random random)
{
    private const float DabSpacing = 0.012f;

    private static readonly float[][][] Hamzas =
    [
        [[0.3f, -0.4f, -0.1f, -0.5f, -0.35f, -0.15f, 0, 0.1f, 0.45f, 0, -0.5f, 0.5f]],
        [[0.3f, -0.5f, -0.3f, -0.2f, 0.3f, 0.1f, -0.4f, 0.5f]],
        [[0.2f, -0.5f, -0.2f, -0.3f, -0.1f, 0.1f, 0.3f, 0.15f], [0.5f, 0.1f, -0.5f, 0.35f]],
    ];

    private static readonly float[][] Madda = [[0.9f, -0.25f, 0.5f, 0.1f, -0.4f, -0.1f, -0.9f, 0.2f]];
    private static readonly float[][] Dash = [[0.5f, 0, 0, 0.04f, -0.5f, 0]];

    private static readonly float[][][] Carets =
    [
        [[0.5f, 0.3f, 0, -0.3f, -0.5f, 0.3f]],
        [[0.5f, 0.3f, 0.3f, -0.2f, -0.1f, -0.3f, -0.5f, 0.25f]],
    ];

    // One unit high, standing on the origin, which is where a joined one is entered.
    private static readonly float[][][] LamAlefsAlone =
    [
        [[0, -1, -0.05f, -0.5f, -0.25f, -0.15f, -0.5f, 0, -0.05f, 0, -0.15f, -0.35f, -0.65f, -0.9f]],
        [[0, -1, 0, -0.35f, -0.15f, -0.1f, -0.6f, 0.05f], [-0.6f, -0.85f, -0.35f, -0.5f, -0.2f, -0.1f]],
        [[0, -1, -0.05f, -0.3f, -0.25f, 0, -0.45f, -0.25f, -0.55f, -0.95f]],
        [[0, -1, -0.1f, -0.4f, -0.5f, 0.05f], [-0.6f, -0.9f, -0.05f, -0.05f]],
    ];

    private static readonly float[][][] LamAlefsJoined =
    [
        [[0, 0, -0.2f, -0.05f, -0.25f, -1], [-0.23f, -0.35f, -0.4f, -0.05f, -0.8f, 0.05f], [-0.8f, -0.8f, -0.45f, -0.05f]],
        [[0, 0, -0.2f, -0.05f, -0.25f, -1], [-0.22f, -0.15f, -0.45f, 0, -0.62f, -0.15f, -0.68f, -0.95f]],
        [[0, 0, -0.6f, 0, -0.35f, -0.3f, -0.2f, -1], [-0.25f, 0, -0.45f, -0.45f, -0.8f, -0.9f]],
        [[0, 0, -0.2f, -0.05f, -0.25f, -1], [-0.23f, -0.3f, -0.4f, 0, -0.7f, 0.2f], [-0.7f, -0.85f, -0.55f, -0.2f]],
    ];

    /// <summary>Adds the dots, hamza or madda that a glyph's text asks for, where a writer might put them.</summary>
    public GlyphTrace WithMark(GlyphTrace trace, Glyph glyph)
    {
        var mark = glyph.Mark;
        var isFinalKaf = glyph.Group == 'ك' && !glyph.Letter.CharacterShape.JoinsNext;
        if (mark.Kind == MarkKind.None && !isFinalKaf)
        {
            return trace;
        }

        var size = random.Between(0.1, 0.24);
        var place = MarkPlace(trace, glyph, isFinalKaf);
        var dabs = mark.Kind switch
        {
            MarkKind.Dots => Dots(mark.Count, place, size),
            MarkKind.Madda => Draw(Madda, place, size, Role.Hamza),
            _ => Draw(random.OneOf(Hamzas), place, size, isFinalKaf ? Role.Body : Role.Hamza),
        };
        return trace with { Dabs = [.. trace.Dabs, .. dabs] };
    }

    /// <summary>A lam-alef that is entered at a place.</summary>
    public GlyphTrace LamAlef(Vector2 entry, bool isJoined)
    {
        var figure = random.OneOf(isJoined ? LamAlefsJoined : LamAlefsAlone);
        return new GlyphTrace("لا", isJoined, [.. Draw(figure, entry, random.Between(0.55, 0.95), Role.Body)]);
    }

    /// <summary>A line through some writing, a cross over it, or a zigzag.</summary>
    public IEnumerable<Dab> CrossingOut(Extent extent)
    {
        var (top, turns) = (random.Within(0.5), random.Next(2, 14));
        IEnumerable<Vector2>[] strokes = random.Next(6) switch
        {
            < 3 => [[new(-0.55f, top), new(0, 0), new(0.55f, -top)]],
            3 => [[new(-0.5f, -0.5f), new(0.5f, 0.5f)], [new(-0.5f, 0.5f), new(0.5f, -0.5f)]],
            4 => [Zigzag(turns).Select(place => new Vector2(place.X, 0.4f * place.Y))],
            _ => [Zigzag(turns).Select(place => new Vector2(place.Y, 0.7f * place.X))],
        };
        var middle = extent.Centre + extent.Size * new Vector2(0, random.Within(0.2));
        return strokes.SelectMany(stroke =>
            Along([.. stroke.Select(place => middle + extent.Size * (place + random.Offset(0.08)))], Role.Body));
    }

    private static IEnumerable<Vector2> Zigzag(int turns) =>
        Enumerable.Range(0, turns + 1).Select(turn => new Vector2(turn % 2 - 0.5f, (float)turn / turns - 0.5f));

    public static IEnumerable<Dab> Along(List<Vector2> corners, Role role) =>
        from leg in corners.Zip(corners.Skip(1))
        let count = (int)(Vector2.Distance(leg.First, leg.Second) / DabSpacing) + 1
        from i in Enumerable.Range(0, count + 1)
        select new Dab(Vector2.Lerp(leg.First, leg.Second, (float)i / count), Role: role);

    private Vector2 MarkPlace(GlyphTrace trace, Glyph glyph, bool isFinalKaf)
    {
        var body = trace.Body.ToList();
        var (min, max) = (body.Aggregate(Vector2.Min), body.Aggregate(Vector2.Max));
        var isFinal = !glyph.Letter.CharacterShape.JoinsNext;
        var share = glyph.Group switch
        {
            'ف' or 'ق' or 'ص' or 'س' when isFinal => 0.72f,
            Glyph.LamAlef => 0.1f,
            _ => 0.5f,
        };
        var x = float.Lerp(min.X, max.X, share) + random.Within(0.14) - 0.02f;
        if (isFinalKaf || (glyph.Letter.Character == 'ج' && isFinal))
        {
            return new Vector2(float.Lerp(min.X, max.X, 0.5f), float.Lerp(min.Y, max.Y, isFinalKaf ? 0.5f : 0.65f));
        }

        var near = body.Where(place => Math.Abs(place.X - x) < 0.1f).DefaultIfEmpty((min + max) / 2).ToList();
        var gap = random.Between(0.11, 0.32);
        return new Vector2(x, glyph.Mark.Above ? near.Min(place => place.Y) - gap : near.Max(place => place.Y) + gap);
    }

    private IEnumerable<Dab> Dots(int count, Vector2 place, float size)
    {
        var half = new Vector2(random.Between(0.05, 0.09), random.Within(0.03));
        var areJoined = random.Happens(0.55);
        return count switch
        {
            1 => Dot(place),
            2 when areJoined => Draw(Dash, place, 1.3f * size, Role.TwoDots),
            2 => [.. Dot(place + half), .. Dot(place - half)],
            _ when areJoined => Draw(random.OneOf(Carets), place, 1.2f * size, Role.ThreeDots),
            _ => [.. Dots(2, place, size), .. Dot(place - new Vector2(0, random.Between(0.09, 0.14)))],
        };
    }

    private IEnumerable<Dab> Dot(Vector2 place)
    {
        var weight = random.Between(0.9, 1.5);
        return Along([place, place + random.Offset(0.07)], Role.OneDot).Select(dab => dab with { Weight = weight });
    }

    private List<Dab> Draw(float[][] figure, Vector2 place, float size, Role role)
    {
        var stretch = new Vector2(random.Between(0.75, 1.25), 1);
        var pose = Matrix3x2.CreateScale(size * stretch) * Matrix3x2.CreateRotation(random.Within(0.3));
        var dabs = new List<Dab>();
        foreach (var stroke in figure)
        {
            var corners = stroke.Chunk(2).Select(pair => new Vector2(pair));
            var shaken = corners.Select(corner => corner == Vector2.Zero ? corner : corner + random.Offset(0.08));
            dabs.AddRange(Along([.. shaken.Select(corner => place + Vector2.Transform(corner, pose))], role));
        }

        return dabs;
    }
}
