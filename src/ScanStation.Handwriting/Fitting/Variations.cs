using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Makes new handwriting from a specimen: other words, other hands and the faults of real pens.</summary>
internal sealed class Variations(Random random)
{
    private const double ExcerptChance = 0.3;
    private const double LamAlefChance = 0.05;
    private const double CompletedChance = 0.6;
    private const double ToothedChance = 0.6;
    private const double DottedChance = 0.7;
    private const double RespeltChance = 0.3;
    private const double LostMarkChance = 0.04;
    private const double CrowdedChance = 0.25;
    private const double BrokenChance = 0.25;

    private readonly InventedInk invented = new(random);

    public Specimen Vary(Specimen specimen)
    {
        var traces = specimen.Traces;
        traces = traces.Count > 2 && random.Happens(ExcerptChance) ? Excerpt(traces) : traces;
        traces = random.Happens(LamAlefChance) ? EndWithLamAlef(traces) : traces;
        traces = random.Happens(CompletedChance) ? Complete(traces) : traces;
        traces = random.Happens(ToothedChance) ? AddTeeth(traces) : traces;
        traces = Resize(traces);
        traces = random.Happens(DottedChance) ? AddMarks(traces) : traces;
        traces = traces.ConvertAll(trace => random.Happens(LostMarkChance) ? WithoutMarks(trace) : trace);
        traces = random.Happens(CrowdedChance) ? Crowd(traces) : traces;
        traces = random.Happens(BrokenChance) ? Break(traces) : traces;
        return new Specimen(Bend(traces));
    }

    /// <summary>The same letters, in other sizes and at another slant.</summary>
    public Specimen InAnotherHand(Specimen specimen) => new(Bend(Resize(specimen.Traces)));

    public List<PenPoint> CrossOut(Specimen specimen) =>
        [.. invented.CrossingOut(Extent.Of(specimen.Traces.SelectMany(trace => trace.Body)))];

    private static GlyphTrace WithoutMarks(GlyphTrace trace) =>
        trace with { Dabs = trace.Dabs.FindAll(dab => dab.StrokeRole == StrokeRole.Body) };

    /// <summary>A few neighbouring glyphs. Most letters look the same without the join on their right.</summary>
    private List<GlyphTrace> Excerpt(List<GlyphTrace> traces)
    {
        var first = random.Next(traces.Count);
        while (traces[first].IsJoined && "عغهةكاہ".Contains(traces[first].Text[0], StringComparison.Ordinal))
        {
            first--;
        }

        var end = first + 1;
        while (end < traces.Count && GoesOn(traces[end - 1], traces[end]))
        {
            end++;
        }

        var excerpt = traces[first..end];
        excerpt[0] = excerpt[0] with { IsJoined = false };
        return excerpt;
    }

    /// <summary>An excerpt ends with a sub-word, or with a Tah, which looks the same wherever it stands.</summary>
    private bool GoesOn(GlyphTrace last, GlyphTrace next) =>
        (next.IsJoined && last.Text is not ("ط" or "ظ")) || random.Happens(0.3);

    private List<GlyphTrace> EndWithLamAlef(List<GlyphTrace> traces)
    {
        var last = random.Next(traces.Count);
        var entry = new Specimen(traces).EntryOf(last);
        if (!traces[last].IsJoined)
        {
            entry.Y = traces.SelectMany(trace => trace.Body).Average(place => place.Y) + 0.1f;
        }

        return [.. traces[..last], invented.LamAlef(entry, traces[last].IsJoined)];
    }

    /// <summary>
    /// Makes each glyph a little larger or smaller about its entry, and moves the rest to stay joined.
    /// </summary>
    private List<GlyphTrace> Resize(List<GlyphTrace> traces)
    {
        var entries = traces.Select((_, i) => new Specimen(traces).EntryOf(i)).ToList();
        var resized = new List<GlyphTrace>();
        var shift = Vector2.Zero;
        for (var i = 0; i < traces.Count; i++)
        {
            var (entry, growth, moved) = (entries[i], random.Offset(0.3), shift);
            resized.Add(traces[i].Moved(place => place + moved + (place - entry) * growth));
            if (i + 1 < traces.Count)
            {
                shift += (entries[i + 1] - entry) * growth;
                shift.Y = traces[i + 1].IsJoined ? shift.Y : random.Within(0.08);
            }
        }

        return resized;
    }

    private List<GlyphTrace> Complete(List<GlyphTrace> traces) =>
        [.. traces.Zip(new Specimen(traces).Glyphs, invented.WithSecondStroke)];

    /// <summary>Gives each Sad the tooth that Maghrebi hands leave out, and moves the rest to make room.</summary>
    private List<GlyphTrace> AddTeeth(List<GlyphTrace> traces)
    {
        var toothed = traces.ToList();
        for (var next = 1; next < toothed.Count; next++)
        {
            if (toothed[next].IsJoined && toothed[next - 1].Text is "ص" or "ض")
            {
                var exit = new Specimen(toothed).EntryOf(next);
                (toothed[next - 1], var shift) = invented.WithTooth(toothed[next - 1], exit);
                toothed = [.. toothed[..next], .. toothed[next..].Select(trace => trace.Moved(place => place + shift))];
            }
        }

        return toothed;
    }

    private List<GlyphTrace> AddMarks(List<GlyphTrace> traces)
    {
        var lettered = traces.Zip(new Specimen(traces).Glyphs, Respell).ToList();
        var glyphs = new Specimen(lettered).Glyphs;
        return [.. lettered.Select((trace, i) => trace.HasMark ? trace : invented.WithMark(trace, glyphs[i]))];
    }

    /// <summary>Now and then another letter with the same body, so that dots are read and not guessed.</summary>
    private GlyphTrace Respell(GlyphTrace trace, Glyph glyph)
    {
        if (glyph.IsDigit || !random.Happens(trace.HasMark ? RespeltChance / 2 : RespeltChance))
        {
            return trace;
        }

        var twins = Glyph.All[glyph.Letter.Shape].Where(twin => twin.ShapeClass == glyph.ShapeClass && !twin.IsDigit);
        var text = glyph.Alef is null ? random.OneOf([.. twins]).Text : $"ل{"أإآ"[random.Next(3)]}";
        return WithoutMarks(trace) with { Text = text };
    }

    /// <summary>Pushes the sub-words together, so that some overlap or touch.</summary>
    private List<GlyphTrace> Crowd(List<GlyphTrace> traces)
    {
        var crowded = new List<GlyphTrace>();
        var shift = Vector2.Zero;
        foreach (var trace in traces)
        {
            shift.X += trace.IsJoined ? 0 : random.Between(0, 0.22);
            crowded.Add(trace.Moved(place => place + shift));
        }

        return crowded;
    }

    private List<GlyphTrace> Break(List<GlyphTrace> traces)
    {
        var rate = random.Between(0.1, 0.9);
        return traces.ConvertAll(trace =>
        {
            var dabs = trace.Dabs;
            while (random.Happens(rate / 1.5))
            {
                var (gap, radius) = (random.OneOf(dabs).Place, random.Between(0.04, 0.09));
                var kept =
                    dabs.FindAll(dab => dab.StrokeRole != StrokeRole.Body || Vector2.Distance(dab.Place, gap) > radius);
                dabs = kept.Count > 0.7 * trace.Dabs.Count ? kept : dabs;
            }

            return trace with { Dabs = dabs };
        });
    }

    /// <summary>Slants, turns, stretches and ripples the whole.</summary>
    private List<GlyphTrace> Bend(List<GlyphTrace> traces)
    {
        var pose = Matrix3x2.CreateScale(MathF.Exp(random.Within(0.4)), 1)
            * Matrix3x2.CreateSkew(random.Within(0.45), 0)
            * Matrix3x2.CreateRotation(random.Within(0.22));
        var (across, down) = (random.Offset(12), random.Offset(12));
        var (phase, depth) = (random.Offset(100), random.Offset(0.05));
        return traces.ConvertAll(trace => trace.Moved(place =>
        {
            var ripple = Vector2.Sin(phase + new Vector2(Vector2.Dot(place, across), Vector2.Dot(place, down)));
            return Vector2.Transform(place + depth * ripple, pose);
        }));
    }
}
