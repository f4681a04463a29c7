using System.Numerics;
using System.Runtime.Intrinsics;
using ScanStation.Handwriting.Fitting;
using ScanStation.Handwriting.Model.Features;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Model.Networks;
using ScanStation.Handwriting.Paths;

namespace ScanStation.Handwriting.Tests;

/// <summary>Each way that saves time, against the plain way.</summary>
public sealed class QuickWaysTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(16)]
    [InlineData(83)]
    public void Chances_are_the_softmax_of_their_scores(int count)
    {
        var random = new Random(1);
        var scores = Enumerable.Range(0, count).Select(_ => 100 + random.Within(12)).ToArray();
        var powers = Array.ConvertAll(scores, score => Math.Exp(score));

        Chances.FromScores(scores);

        Assert.All(scores, (chance, i) => Assert.Equal(1, chance * powers.Sum() / powers[i], tolerance: 5e-6));
    }

    [Fact]
    public void Logarithms_of_chances_agree_with_the_runtime_s()
    {
        for (var chance = 1.1f; chance > 1e-16f; chance *= 0.97f)
        {
            Assert.Equal(Math.Log(chance), Chances.Log(Vector512.Create(chance))[5], tolerance: 5e-6);
        }
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(6, true)]
    [InlineData(39, false)]
    [InlineData(40, true)]
    public void Points_that_are_placed_together_fall_where_each_would_alone(int count, bool isFoveated)
    {
        var (random, centre, size) = (new Random(1), new Vector2(0.2f, -0.1f), new Vector2(1.5f, 0.7f));
        var points = Enumerable.Range(0, count)
            .Select(_ => default(StrokePoint) with { Place = new Vector2(random.Within(1), random.Within(1)) })
            .ToArray();
        var features = new float[2 * 4 * 49];
        Span<float> room = features;
        var alone = new FeatureGrid(ref room, side: 7);
        var together = new FeatureGrid(ref room, side: 7);

        using var spots = new GridSpots(points, centre, size, isFoveated, side: 7);
        for (var i = 0; i < count; i++)
        {
            var offset = points[i].Place - centre;
            alone.Add(isFoveated ? FeatureGrid.Foveate(offset, size) : offset / size, new Vector4(1, 2, 3, i));
            together.Add(spots[i], new Vector4(1, 2, 3, i));
        }

        Assert.Equal(features[..(4 * 49)], features[(4 * 49)..]);
    }

    [Fact]
    public void Samples_that_are_segmented_together_each_get_what_they_would_alone()
    {
        (GreyImage Ink, string Text)[] kinds =
        [
            (Pen.Cell(Pen.Bayt), "بيت"), (GreyImage.Blank(90, 90), "بيت"), (Pen.Cell(Pen.Sullam), "شلم"),
            (Pen.Cell(Pen.Sullam), null), (Pen.Cell(Pen.LamOverHah), "لح"),
        ];
        var samples = Enumerable.Range(0, 70).Select(i => kinds[i % kinds.Length]).ToList();

        var together = Segmenter.Segment(samples.Select(sample => PromptedInk.Of(sample.Ink, sample.Text, false)));

        Assert.Equal(
            samples.Select(sample => Summary(Segmenter.Segment(sample.Ink, sample.Text, isParagraph: false))),
            together.Select(Summary));

        static string Summary(Segmentation found) => string.Join(
            ' ',
            found.Segments.Select(segment => $"{segment.Level} {segment.Text} {segment.Ink.Box} {segment.Confidence}")
                .Concat(found.Ligatures.Select(call => $"{call.Pair} {call.Confidence}"))
                .Append($"{found.Doubt} {found.Confidence} {found.Features}"));
    }

    [Fact]
    public void A_stretch_with_many_sure_cuts_is_not_read_unless_it_is_a_whole_stroke()
    {
        var writing = PromptedInk.Of(Pen.Cell(Pen.Bayt[0]), text: null, isParagraph: false).Writing;
        var stroke = StrokeLine.Of([writing], letters: 3)[0].Strokes[0];
        var nodes = stroke.Graph.Nodes;
        Boundary[] CutsOfChance(float chance) =>
            [.. Enumerable.Range(1, 5).Select(i => new Boundary(stroke, nodes[nodes.Length * i / 6], Chance: chance))];
        var (start, end) = (new Boundary(stroke), new Boundary(Stroke: null));
        var stretch = new Candidate(start, CutsOfChance(1)[^1], [stroke]);

        Assert.True(OversizedCandidates.IsTooGreat(stretch, CutsOfChance(0.9f).AsSpan(..^1)));
        Assert.False(OversizedCandidates.IsTooGreat(stretch, CutsOfChance(0.2f).AsSpan(..^1)));
        Assert.False(OversizedCandidates.IsTooGreat(new Candidate(start, end, [stroke]), CutsOfChance(0.9f)));
    }
}
