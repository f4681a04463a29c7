using ScanStation.Dataset.Exports.Selection;
using ScanStation.Dataset.Releasing;

namespace ScanStation.Dataset.Tests;

public sealed class RareAnswersTests
{
    private static readonly string[] Fields = ["gender", "age", "hand", "region"];

    [Theory]
    [InlineData("aaaa aaaa aaaa", 0)]
    [InlineData("aaaa aaab aaac", 3)]
    [InlineData("aaaa aaaa aaaa aaaa aaaa aaaa aaab", 3)]
    [InlineData("aaaa aaaa aaaa bbbb bbbb bbbc", 3)]
    [InlineData("aaaa aaaa", 8)]
    public void No_more_are_left_out_than_must_be(string answers, int hidden) =>
        Assert.Equal(hidden, RareAnswers.ToHide([.. answers.Split(' ').Select(FormOf)]).Count);

    [Theory]
    [InlineData(3)]
    [InlineData(20)]
    [InlineData(450)]
    public void Every_set_of_answers_that_goes_out_is_shared_by_three_people(int people)
    {
        var random = new Random(people);
        var forms = Enumerable.Range(0, people).Select(i => FormOf(random.GetString("aaabbcd-", Fields.Length), i))
            .ToList();

        var hidden = RareAnswers.ToHide(forms);

        var shown = forms.CountBy(
            form => string.Join(
                ',', Fields.Select(field => hidden.Contains((form.Id, field)) ? null : form.Answers[field])));
        Assert.All(shown, crowd => Assert.InRange(crowd.Value, 3, people));
    }

    private static ExportWriter FormOf(string answers, int number) => new(
        $"W{number}", "train", Synthetic: false,
        Fields.Zip(answers).ToDictionary(one => one.First, one => one.Second == '-' ? null : $"{one.Second}"));
}
