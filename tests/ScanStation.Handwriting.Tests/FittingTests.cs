using System.Runtime.InteropServices;
using ScanStation.Handwriting.Fitting;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Networks;
using ScanStation.Script;

namespace ScanStation.Handwriting.Tests;

public sealed class FittingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_convolution_agrees_with_its_layer_on_each_patch(bool mayGoWide)
    {
        var random = new Random(1);
        var stage = new Convolution(side: 12, channels: 6, kernel: 3, stride: 2, outputs: 32);
        var (inputs, outputs) = (stage.Layer.Inputs, stage.Layer.Outputs);
        float[] Drawn(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Within(1))];
        Drawn(stage.Layer.Weights.Length).CopyTo(stage.Layer.Weights);
        var (picture, patches) = (Drawn(12 * 12 * 6), new float[stage.Patches * inputs]);
        var (output, expected) = (new float[stage.Patches * outputs], new float[stage.Patches * outputs]);

        stage.Apply(picture, new int[stage.FramedLength], output, mayGoWide);

        stage.Gather(picture, patches);
        for (var patch = 0; patch < stage.Patches; patch++)
        {
            stage.Layer.Apply(patches.AsSpan(patch * inputs, inputs), expected.AsSpan(patch * outputs));
        }

        Assert.Equal(expected, output, (wanted, found) => Math.Abs(wanted - found) < 5e-3f);
    }

    [Theory]
    [InlineData(32, false)]
    [InlineData(160, false)]
    [InlineData(160, true)]
    public void A_layer_agrees_with_its_scalar_twin(int outputs, bool mayGoWide)
    {
        var random = new Random(1);
        var layer = new Layer(inputs: 23, outputs);
        Scatter(layer, random);
        var input = Enumerable.Range(0, layer.Inputs).Select(i => i % 3 == 0 ? 0 : random.Within(2)).ToArray();
        var output = new float[layer.Outputs];
        layer.Apply(input, output, mayGoWide);

        for (var unit = 0; unit < layer.Outputs; unit++)
        {
            var sum = layer.Row(layer.Inputs)[unit] + input.Select((value, i) => value * layer.Row(i)[unit]).Sum();
            Assert.Equal(sum, output[unit], tolerance: 5e-3f);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(Layer.MostAtOnce)]
    [InlineData(2 * Layer.MostAtOnce + 5)]
    public void Cases_that_are_run_together_score_as_they_do_alone(int count)
    {
        var (random, network) = (new Random(1), new Network(37, 48, 5));
        Array.ForEach(network.Layers, layer => Scatter(layer, random));
        float[] NewCase(int _) => [.. Enumerable.Range(0, 37).Select(_ => Math.Max(0, random.Within(2) - 1))];
        var cases = Enumerable.Range(0, count).Select(NewCase).ToList();
        var together = new List<float[]>();

        network.Run(count, (i, features) => cases[i].CopyTo(features), (_, scores) => together.Add(scores.ToArray()));

        Assert.Equal(cases.Select(alone => network.Run(alone, network.NewActivations()).ToArray()), together);
    }

    [Fact]
    public void A_layer_s_sums_do_not_overflow_and_follow_its_changed_weights()
    {
        var (layer, output) = (new Layer(inputs: 900, outputs: 16), new float[16]);
        float[] input = [.. Enumerable.Repeat(1000f, 900)];
        layer.Apply(input, output);

        layer.Weights.Fill(-2);
        layer.Apply(input, output);

        Assert.All(output, sum => Assert.Equal(-1_800_002, sum, tolerance: 10f));
    }

    [Fact]
    public void A_network_learns_what_no_straight_line_can_part()
    {
        var (network, random) = (new Network(2, 16, 2), new Random(1));
        var trainer = new Trainer(network, random, ..2) { LearningRate = 0.02f };
        for (var i = 0; i < 60_000; i++)
        {
            var (a, b) = (random.Next(2), random.Next(2));
            trainer.Add([a, b], a == b ? [1, 0] : [0, 1]);
        }

        Assert.Equal([false, true, true, false], new[] { Differ(0, 0), Differ(0, 1), Differ(1, 0), Differ(1, 1) });

        bool Differ(float a, float b) =>
            network.Run([a, b], network.NewActivations()) is var scores && scores[1] > scores[0];
    }

    [SkippableFact]
    public void A_model_fitted_on_a_marked_word_cuts_it_as_marked()
    {
        Needs.SlowTests();
        var image = Pen.Cell(Pen.Bayt[0]);
        var mask = new GreyImage(image.Width, image.Height);
        var letters = Region.DarkerThan(image, 128).Split(3, (x, _) => x > 278 ? 0 : x > 236 ? 1 : 2);
        for (var i = 0; i < letters.Length; i++)
        {
            letters[i].Paint(mask, (byte)(i + 1));
        }

        var fitted = ModelFitter.Fit([FittingSample.Of(image, ArabicText.Parse("بيت"), mask)], lessons: 3000, _ => { });
        var found = Segmenter.SegmentLoose(
            image, "بيت", SegmentationMethod.Aligned, ModelFile.Read(ModelFile.Write(fitted)));

        Assert.All(letters.Zip(found.At(SegmentLevel.Letter)), pair =>
            Assert.InRange(pair.First.SharedArea(pair.Second.Ink), 0.75 * pair.First.Area, pair.First.Area));
    }

    [Fact]
    public void Letters_that_were_written_singly_are_chained_into_one_stroke_with_their_dots()
    {
        static JoinedLetter Letter(string text, bool previous, bool next, params int[][] strokes) =>
            FittingSample.Of(Pen.Cell(strokes), ArabicText.Parse(text), mask: null).AsJoined(previous, next).Joined;
        var beh = Letter("ب", previous: false, next: true, [0, -30, 0, 0, -70, 0], [-10, 22]);
        var alef = Letter("ا", previous: true, next: false, [0, 0, -50, 0, -52, -70]);
        var random = new Random(1);

        var word = new LetterChain([beh, alef], marked: []).Draw(random);

        Assert.Equal("با", word.Text.Trim());
        Assert.Equal([true, false], word.Traces.Select(trace => trace.HasMark));
        Assert.Equal(2, new Drawing(word, [], random).Writing.Bodies.Count);
    }

    [SkippableFact]
    public void Ligature_calls_follow_the_labels_that_they_were_fitted_on()
    {
        Needs.SlowTests();
        // The opposite of the truth, so that nothing but these labels could have taught it.
        var model = ModelFile.Read(ModelFile.Write(LetterModel.Shipped));
        FittingSample[] samples = [Labelled(Pen.LamOverHah, false), Labelled(Pen.LamBesideHah, true)];

        Assert.Equal(2, LigatureFitter.Fit(model, samples, mostLessons: 6000, _ => { }));

        Assert.False(IsLigature(Pen.LamOverHah, model));
        Assert.True(IsLigature(Pen.LamBesideHah, model));

        static FittingSample Labelled(int[][] word, bool isLigature) =>
            FittingSample.Of(Pen.Cell(word), ArabicText.Parse("لح"), mask: null) with
            {
                Ligatures = new Dictionary<int, bool> { [1] = isLigature },
            };
    }

    [Theory]
    [InlineData(539_616, false)]
    [InlineData(609_472, true)]
    public void A_file_of_the_first_format_is_read_and_borrows_what_it_lacks(int length, bool hasLigatures)
    {
        var halves = Enumerable.Repeat((Half)0.5, length / 2).ToArray();

        var model = ModelFile.Read(MemoryMarshal.AsBytes(halves.AsSpan()));

        var (last, shipped) = (model.Letters.Layers[^1], LetterModel.Shipped);
        var biases = last.Row(last.Inputs).ToArray();
        Assert.Equal(0.5f, biases[Glyph.Of(ArabicText.Parse("ب"))[0].ShapeClass]);
        Assert.InRange(biases[Glyph.Of(ArabicText.Parse("٧"))[0].ShapeClass], float.MinValue, -20);
        Assert.Equal(
            hasLigatures ? 0.5f : shipped.Ligatures.Layers[0].Weights[0], model.Ligatures.Layers[0].Weights[0]);
        Assert.Equal(shipped.Pixels.Layers[0].Weights.ToArray(), model.Pixels.Layers[0].Weights.ToArray());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_product_agrees_with_its_scalar_twin(bool isTransposed)
    {
        const int Rows = 8, Depth = 13, Columns = 32;
        var random = new Random(1);
        float[] Drawn(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Within(1))];
        var (left, right, sums) = (Drawn(Rows * Depth), Drawn(Depth * Columns), new float[Rows * Columns]);

        new Matrix(sums, Rows, Columns).AddProduct(
            isTransposed ? new Matrix(left, Depth, Rows).Transposed : new Matrix(left, Rows, Depth),
            new Matrix(right, Depth, Columns));

        foreach (var (place, sum) in sums.Index())
        {
            var (row, column) = Math.DivRem(place, Columns);
            var terms = Enumerable.Range(0, Depth)
                .Select(i => left[isTransposed ? i * Rows + row : row * Depth + i] * right[i * Columns + column]);
            Assert.Equal(terms.Sum(), sum, tolerance: 1e-5f);
        }
    }

    [Fact]
    public void A_file_of_another_size_is_not_a_model() =>
        Assert.Throws<InvalidDataException>(() => ModelFile.Read(new byte[1000]));

    private static bool IsLigature(int[][] word, LetterModel model) =>
        Segmenter.SegmentLoose(Pen.Cell(word), "لح", SegmentationMethod.Aligned, model).Ligatures[0].IsLigature;

    private static void Scatter(Layer layer, Random random)
    {
        foreach (ref var weight in layer.Weights)
        {
            weight = random.Within(1);
        }
    }
}
