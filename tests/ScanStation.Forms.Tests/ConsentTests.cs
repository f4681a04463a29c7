using ScanStation.Forms.Answers;
using ScanStation.Forms.Designs;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

public sealed class ConsentTests : IDisposable
{
    private readonly TestForms forms = new();
    private readonly SyntheticWriter writer;

    public ConsentTests() => writer = forms.Writer();

    private MmBox Yes => BoxOf("yes");

    public void Dispose() => forms.Dispose();

    [Theory]
    [InlineData("yes")]
    [InlineData("no")]
    public void A_plain_tick_answers(string value)
    {
        writer.Ticks["consent"] = [value];

        var consent = Read(damage: null);

        Assert.Equal((value, null), (consent.Value, consent.Doubt));
    }

    [Theory]
    [InlineData(-110, 0, 8, 0.5)]
    [InlineData(-4, 0, 4, 0)]
    [InlineData(-15, 12, 15, -12)]
    public void A_line_through_the_empty_box_is_a_doubt(double fromX, double fromY, double toX, double toY)
    {
        writer.Ticks["consent"] = [];

        AssertDoubted(Read(Stroke(Yes.Centre + new MmPoint(fromX, fromY), Yes.Centre + new MmPoint(toX, toY))));
    }

    [Fact]
    public void A_tick_that_is_blacked_out_is_a_doubt() =>
        AssertDoubted(Read(TestForms.Cover(Yes.Inflate(-0.3), writer.Pen)));

    [Fact]
    public void A_tick_that_is_scribbled_over_is_a_doubt() =>
        AssertDoubted(Read(TestForms.Scribble(Yes, writer.Pen, stepMm: 0.8)));

    [Fact]
    public void A_tick_under_a_sentence_that_is_struck_out_is_a_doubt()
    {
        var wording = forms.FirstPage.ConsentWording.Value;

        AssertDoubted(Read(Stroke(new(wording.Right - 50, wording.Y + 2.5), new(wording.Right - 20, wording.Y + 2.8))));
    }

    [Theory]
    [InlineData("yes", "consent", 0.004)]
    [InlineData("female", "gender", -0.01)]
    public void A_fold_through_a_box_answers_nothing(string value, string field, double slant)
    {
        writer.Ticks[field] = [];

        var answer = Read(TestForms.Fold(BoxOf(value).Centre, slant), field);

        Assert.Equal((null, null), (answer.Value, answer.Doubt));
    }

    [Fact]
    public void A_stroke_that_passes_through_another_questions_box_does_not_answer_it()
    {
        writer.Ticks["hand"] = [];
        var middle = BoxOf("left").Centre;

        AssertDoubted(Read(Stroke(middle + new MmPoint(-12, 1), middle + new MmPoint(12, -1)), "hand"));
    }

    private static void AssertDoubted(ReadAnswer answer)
    {
        Assert.Null(answer.Value);
        Assert.NotNull(answer.Doubt);
    }

    private Action<SKCanvas> Stroke(MmPoint from, MmPoint to) => TestForms.Stroke(from, to, writer.Pen);

    private MmBox BoxOf(string value) => forms.FirstPage.Choices.First(choice => choice.Value == value).Box;

    private ReadAnswer Read(Action<SKCanvas> damage, string field = "consent")
    {
        using var reading = forms.Read(writer.Scan(1, turnDegrees: 1, damage: damage));
        return reading.Answers.Single(answer => answer.Field == field);
    }
}
