using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Script;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Draws what marked data may lack: dots, hamzas, maddas, Kaf's sign, lam-alef and crossings-out.</summary>
/// <remarks>Sizes and gaps are in letter lengths, and span what was seen in real scans.</remarks>
internal sealed class InventedInk(Random random)
{
    private const float DabSpacing = 0.012f;

    // A Tah lower than this has no stem, and a Kaf whose top reaches back less than this has no bar.
    private const float ShortestTah = 0.5f;
    private const float ShortestBar = 0.12f;

    private const double RedrawnBarChance = 0.4;

    // Dots are now and then rings, far to one side, or so near that they touch their letter.
    private const double RingChance = 0.05;
    private const double AstrayChance = 0.15;
    private const double TouchingChance = 0.06;

    // A Sad has a tooth when it rises this high, this near to where it leaves.
    private const float ShortestTooth = 0.06f;
    private const float ToothReach = 0.12f;

    /// <summary>Adds the dots, hamza or madda that a glyph's text asks for, where a writer might put them.</summary>
    public GlyphTrace WithMark(GlyphTrace trace, Glyph glyph)
    {
        var mark = glyph.Mark;
        var isFinalKaf = glyph.Group == 'ك' && !glyph.Letter.CharacterShape.JoinsNext && IsBare(trace);
        if (mark.Kind == MarkKind.None && !isFinalKaf)
        {
            return trace;
        }

        var size = random.Between(0.1, isFinalKaf ? 0.32 : 0.24);
        var place = MarkPlace(trace, glyph, isFinalKaf);
        var dabs = mark.Kind switch
        {
            MarkKind.Dots => Dots(mark.Count, place, size, mark.Above),
            MarkKind.Wasla => Draw(UsualShapes.Wasla, place, size, StrokeRole.Hamza),
            MarkKind.SmallTah => Draw(UsualShapes.SmallTah, place, size, StrokeRole.Hamza),
            MarkKind.Bar => Draw(UsualShapes.Bar, OverBar(trace), size, StrokeRole.Hamza),
            MarkKind.Madda => Draw(UsualShapes.Madda, place, size, StrokeRole.Hamza),
            _ => Draw(random.OneOf(UsualShapes.Hamzas), place, size, isFinalKaf ? StrokeRole.Body : StrokeRole.Hamza),
        };
        return trace with { Dabs = [.. trace.Dabs, .. dabs] };
    }

    /// <summary>Adds Tah's stem or Kaf's bar where it is missing: pen traces often lack what is written last.</summary>
    public GlyphTrace WithSecondStroke(GlyphTrace trace, Glyph glyph)
    {
        var extent = Extent.Of(trace.Body);
        var top = trace.Body.MinBy(place => place.Y);
        var upper = Extent.Of(trace.Body.Where(place => place.Y <= extent.Min.Y + 0.45f * extent.Size.Y));
        var gap = random.Happens(0.5) ? 0 : random.Between(0.04, 0.16);
        if (glyph.Group == 'ط' && (extent.Size.Y < ShortestTah || upper.Size.X > upper.Size.Y))
        {
            var foot = trace.Body.MinBy(place => place.Y + 0.8f * Math.Abs(place.X - upper.Min.X));
            return WithStroke(trace, foot - new Vector2(0, gap), new(random.Within(0.15), -random.Between(0.3, 0.65)));
        }

        var lacksBar = top.X - upper.Min.X < ShortestBar;
        if (!glyph.HasBar || trace.HasMark || !(lacksBar || random.Happens(RedrawnBarChance)))
        {
            return trace;
        }

        // Where the stem turns into the bar.
        var corner = lacksBar ? top : trace.Body.Where(place => place.Y <= upper.Max.Y).MinBy(place => place.X);
        var stem = trace with { Dabs = trace.Dabs.FindAll(dab => dab.Place.Y >= corner.Y) };
        var start = corner + new Vector2(random.Within(0.15), -1.4f * gap);
        return WithStroke(stem, start, new(random.Between(0.25, 0.95), -random.Between(0.03, 0.45)));
    }

    /// <summary>Adds a tooth to a Sad that leaves flat, and says how far that moves its exit.</summary>
    public (GlyphTrace Trace, Vector2 Shift) WithTooth(GlyphTrace trace, Vector2 exit)
    {
        if (trace.Body.Any(place => place.X < exit.X + ToothReach && place.Y < exit.Y - ShortestTooth))
        {
            return (trace, Vector2.Zero);
        }

        var (width, height) = (random.Between(0.03, 0.08), random.Between(0.06, 0.17));
        var shift = new Vector2(-2 * width - random.Between(0.02, 0.1), random.Within(0.03));
        var (tip, foot) = (exit + new Vector2(-width, -height), exit + new Vector2(-2 * width, shift.Y));
        return (trace with { Dabs = [.. trace.Dabs, .. Along([exit, tip, foot, exit + shift], StrokeRole.Body)] },
            shift);
    }

    /// <summary>A lam-alef that is entered at a place.</summary>
    public GlyphTrace LamAlef(Vector2 entry, bool isJoined)
    {
        var figure = random.OneOf(isJoined ? UsualShapes.LamAlefsJoined : UsualShapes.LamAlefsAlone);
        return new GlyphTrace("لا", isJoined, [.. Draw(figure, entry, random.Between(0.55, 0.95), StrokeRole.Body)]);
    }

    public GlyphTrace HeadlessYeh(Vector2 entry, float scale)
    {
        var figure = random.OneOf(UsualShapes.HeadlessYehs);
        return new GlyphTrace(
            "ي", IsJoined: true, Draw(figure, entry, scale * random.Between(0.6, 1.1), StrokeRole.Body));
    }

    /// <summary>A line through some writing, a cross over it, or a zigzag.</summary>
    public IEnumerable<PenPoint> CrossingOut(Extent extent)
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
            Along([.. stroke.Select(place => middle + extent.Size * (place + random.Offset(0.08)))], StrokeRole.Body));
    }

    public static IEnumerable<PenPoint> Along(List<Vector2> corners, StrokeRole role) =>
        from leg in corners.Zip(corners.Skip(1))
        let count = (int)(Vector2.Distance(leg.First, leg.Second) / DabSpacing) + 1
        from i in Enumerable.Range(0, count + 1)
        select new PenPoint(Vector2.Lerp(leg.First, leg.Second, (float)i / count), StrokeRole: role);

    private GlyphTrace WithStroke(GlyphTrace trace, Vector2 start, Vector2 way)
    {
        var stroke = Along([start, start + way / 2 + random.Offset(0.05), start + way], StrokeRole.Body);
        return trace with { Dabs = [.. trace.Dabs, .. stroke] };
    }

    private static IEnumerable<Vector2> Zigzag(int turns) =>
        Enumerable.Range(0, turns + 1).Select(turn => new Vector2(turn % 2 - 0.5f, (float)turn / turns - 0.5f));

    /// <summary>Whether the middle of a letter's box is empty, as a Kaf's is until it gets its sign.</summary>
    private static bool IsBare(GlyphTrace trace)
    {
        var extent = Extent.Of(trace.Body);
        return trace.Body.All(place => Vector2.Distance(place, extent.Centre) > 0.12f * extent.Size.Length());
    }

    private Vector2 MarkPlace(GlyphTrace trace, Glyph glyph, bool isFinalKaf)
    {
        var body = trace.Body.ToList();
        var (min, max) = Extent.Of(body);
        var isFinal = !glyph.Letter.CharacterShape.JoinsNext;
        var share = glyph.Group switch
        {
            'ف' or 'ق' or 'ص' or 'س' when isFinal => 0.72f,
            Glyph.LamAlef => 0.1f,
            _ => 0.5f,
        };
        var x = float.Lerp(min.X, max.X, share) + random.Within(random.Happens(AstrayChance) ? 0.32 : 0.14) - 0.02f;
        if (isFinalKaf || (glyph.Letter.Character is 'ج' or 'چ' && isFinal))
        {
            return new Vector2(float.Lerp(min.X, max.X, 0.5f), float.Lerp(min.Y, max.Y, isFinalKaf ? 0.5f : 0.65f));
        }

        var near = body.Where(place => Math.Abs(place.X - x) < 0.1f).DefaultIfEmpty((min + max) / 2).ToList();
        var gap = random.Happens(TouchingChance) ? random.Between(0.05, 0.11) : random.Between(0.11, 0.32);
        return new Vector2(x, glyph.Mark.Above ? near.Min(place => place.Y) - gap : near.Max(place => place.Y) + gap);
    }

    private Vector2 OverBar(GlyphTrace trace) =>
        trace.Body.MinBy(place => place.Y) + new Vector2(-random.Between(0.1, 0.3), -random.Between(0.02, 0.1));

    private IEnumerable<PenPoint> Dots(int count, Vector2 place, float size, bool isAbove)
    {
        var half = new Vector2(random.Between(0.05, 0.09), random.Within(0.03));
        var areJoined = random.Happens(0.55);
        var outwards = random.Between(0.09, 0.14) * (isAbove ? -1 : 1);
        return count switch
        {
            1 when random.Happens(RingChance) => Draw(UsualShapes.Ring, place, 0.6f * size, StrokeRole.OneDot),
            1 => Dot(place),
            2 when areJoined => Draw(UsualShapes.Dash, place, 1.3f * size, StrokeRole.TwoDots),
            2 => [.. Dot(place + half), .. Dot(place - half)],
            _ when areJoined => Draw(random.OneOf(UsualShapes.Carets), place, 1.2f * size, StrokeRole.ThreeDots),
            _ => [.. Dots(2, place, size, isAbove), .. Dot(place + new Vector2(0, outwards))],
        };
    }

    private IEnumerable<PenPoint> Dot(Vector2 place)
    {
        var weight = random.Between(0.9, 1.5);
        return Along([place, place + random.Offset(0.07)], StrokeRole.OneDot)
            .Select(dab => dab with { Weight = weight });
    }

    private List<PenPoint> Draw(float[][] figure, Vector2 place, float size, StrokeRole role)
    {
        var stretch = new Vector2(random.Between(0.75, 1.25), 1);
        var pose = Matrix3x2.CreateScale(size * stretch) * Matrix3x2.CreateRotation(random.Within(0.3));
        var dabs = new List<PenPoint>();
        foreach (var stroke in figure)
        {
            var corners = stroke.Chunk(2).Select(pair => new Vector2(pair));
            var shaken = corners.Select(corner => corner == Vector2.Zero ? corner : corner + random.Offset(0.08));
            dabs.AddRange(Along([.. shaken.Select(corner => place + Vector2.Transform(corner, pose))], role));
        }

        return dabs;
    }
}
