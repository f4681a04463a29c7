using CsCheck;
using ScanStation.Intake.Recording;

namespace ScanStation.Intake.Tests;

/// <summary>A stack is written as sheets such as "a2": page 2 of the form that writer a filled in.</summary>
public class FeedOrderTests
{
    [Theory]
    [InlineData(3, "a1 a2 a3 b1 b2 b3", "a1 a2 a3|b1 b2 b3")]
    [InlineData(3, "a1 a3 b1 b2 b3", "b1 b2 b3")]
    [InlineData(3, "a1 a2 a3 b2 b3 c1 c2 c3", "a1 a2 a3|c1 c2 c3")]
    [InlineData(3, "a1 a2 b1 b2 b3", "b1 b2 b3")]
    [InlineData(3, "a1 ? a3 b1 b2 b3 ? c1 c2 c3", "b1 b2 b3|c1 c2 c3")]
    [InlineData(3, "a1 a2 b1 a3 b2 b3", "")]
    [InlineData(3, "a1 b1 a2 a3 b2 b3", "")]
    [InlineData(3, "a1 a2 b1 b2 a3 b3", "")]
    [InlineData(2, "a2 a1 b2 b1 c2 c1", "")]
    [InlineData(1, "a1 ? b1 c1", "a1|b1|c1")]
    public void Only_forms_that_no_break_touches_get_a_writer(int pageCount, string stack, string expected) =>
        Assert.Equal(expected, Trusted(pageCount, stack.Split(' '), variantOf: _ => 1));

    [Theory]
    [InlineData("a1 b2 a3 b1 a2 b3 c1 c2 c3", "c1 c2 c3")]
    [InlineData("a1 b1 b2 b3 c3", "b1 b2 b3")]
    public void Variants_show_breaks_and_clear_neighbours_that_page_numbers_alone_cannot(
        string stack, string expected) =>
        Assert.Equal(expected, Trusted(3, stack.Split(' '), variantOf: sheet => sheet[0] - 'a' + 1));

    [Fact]
    public void No_single_sheet_that_is_moved_or_lost_mixes_two_writers()
    {
        Gen.Select(Gen.Int[2, 4], Gen.Int[0, 99], Gen.Int[0, 99], Gen.Bool).Sample(
            (pageCount, from, to, isLost) =>
            {
                var stack = "abcde"
                    .SelectMany(writer => Enumerable.Range(1, pageCount).Select(page => $"{writer}{page}"))
                    .ToList();
                var sheet = stack[from % stack.Count];
                stack.Remove(sheet);
                stack.InsertRange(to % (stack.Count + 1), isLost ? [] : [sheet]);
                var forms = Trusted(pageCount, stack, variantOf: _ => 1)
                    .Split('|', StringSplitOptions.RemoveEmptyEntries);
                Assert.All(forms, form => Assert.Single(form.Where(char.IsLetter).Distinct()));
            },
            seed: "0N0XIzNsQ0O2",
            iter: 5_000);
    }

    private static string Trusted(int pageCount, IEnumerable<string> stack, Func<string, int> variantOf)
    {
        var pages = stack.Select(
            sheet => sheet == "?" ? null : new FedPage(sheet, "design", sheet[1] - '0', 1L << variantOf(sheet), null));
        var runs = new FeedOrder((_, _) => pageCount).Group(pages).Where(run => run.Doubt is null);
        return string.Join('|', runs.Select(run => string.Join(' ', run.Pages.Select(page => page.Id))));
    }
}
