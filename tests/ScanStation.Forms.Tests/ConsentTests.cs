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

    [Theory]
    [InlineData(255, "yes")]
    [InlineData(155, null)]
    [InlineData(110, null)]
    public void A_cross_is_consent_only_if_it_is_as_dark_as_the_other_marks(byte strength, string? value)
    {
        writer.Ticks["consent"] = [];
        var (corners, pen) = (Yes.Inflate(-0.5).Corners, writer.Pen.WithAlpha(strength));

        var consent =
            Read(TestForms.Stroke(corners[0], corners[2], pen) + TestForms.Stroke(corners[1], corners[3], pen));

        Assert.Equal((value, value is null), (consent.Value, consent.Doubt is not null));
    }

    /// <summary>Each is a line through some points, given across and down as tenths of the box.</summary>
    [Theory]
    [InlineData("the word لا", new[] { 2, 1, 6, 7, 5, 9, 3, 9, 3, 7, 8, 1 })]
    [InlineData("the letter ل", new[] { 7, 1, 7, 8, 5, 9, 2, 7 })]
    [InlineData("an L", new[] { 2, 1, 2, 8, 8, 8 })]
    [InlineData("a caret", new[] { 1, 8, 5, 2, 9, 8 })]
    [InlineData("a C", new[] { 8, 2, 4, 1, 2, 5, 4, 9, 8, 8 })]
    [InlineData("a tick that is struck through", new[] { 1, 5, 4, 9, 9, 1, 5, 2, 9, 7 })]
    public void Nothing_else_that_is_drawn_in_the_box_is_consent(string what, int[] tenths)
    {
        writer.Ticks["consent"] = [];
        var points =
            tenths.Chunk(2).Select(at => new MmPoint(Yes.X + at[0] * Yes.Width / 10, Yes.Y + at[1] * Yes.Height / 10));

        var consent = Read(points.Zip(points.Skip(1), Stroke).Aggregate((all, stroke) => all + stroke));

        Assert.True(consent is { Value: null, Doubt: not null }, what);
    }

    [Fact]
    public void A_tick_that_starts_level_and_leaves_its_box_is_consent()
    {
        writer.Ticks["consent"] = [];
        var point = Yes.Centre + new MmPoint(0, 1);

        var consent = Read(Stroke(point + new MmPoint(-1.4, -0.1), point) + Stroke(point, point + new MmPoint(3, -4)));

        Assert.Equal("yes", consent.Value);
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
