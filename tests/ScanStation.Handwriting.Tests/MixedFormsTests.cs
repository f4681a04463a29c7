using ScanStation.Handwriting.Hands;

namespace ScanStation.Handwriting.Tests;

public sealed class MixedFormsTests
{
    private readonly Random random = new(1);

    [Theory]
    [InlineData(1, 0.5f)]
    [InlineData(1.4f, 0)]
    public void A_coded_form_that_a_friend_finished_is_found_and_a_change_of_pen_is_not(float ownShare, float otherPen)
    {
        var forms = Forms(count: 40, ownShare);
        (forms[7].Pens[3], forms[7].Pens[4], forms[8].Pens[4]) = (new(otherPen), new(otherPen), new(0.5f));
        (forms[7].Pages[3], forms[7].Pages[4]) = (forms[39].Pages[3], forms[39].Pages[4]);
        forms.RemoveAt(39);

        var stray = Assert.Single(new MixedForms(forms).Among(forms));

        Assert.Equal(("7", "3 4"), (stray.Form.Writer, string.Join(' ', stray.Numbers)));
    }

    [Fact]
    public void Pages_that_tell_nothing_of_their_writers_are_not_judged()
    {
        var forms = Forms(count: 40, ownShare: 0);
        var check = new MixedForms(forms);

        Assert.False(check.CanJudge(forms[0], page: 1));
        Assert.Empty(check.Among(forms));
    }

    private List<FormHands> Forms(int count, float ownShare) =>
    [
        .. from writer in Enumerable.Range(0, count)
           let own = Noise(ownShare)
           let pages = Enumerable.Range(1, 4).ToDictionary(page => page, _ => Hand.Joined([own, Noise(1)]))
           select new FormHands($"{writer}", Stack: null, new(pages)),
    ];

    private float[] Noise(float size) => [.. Enumerable.Range(0, 768).Select(_ => size * (random.NextSingle() - 0.5f))];
}
