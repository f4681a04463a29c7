
namespace ScanStation.Script.Tests;

public sealed class LigaturesFileTests : IDisposable
{
    private static readonly LabelledImage[] Images =
    [
        Image("one/a.png", "لمحة"), Image("one/b.png", "دار"), Image("one/c.png", "لم"), Image("two/c.png", "لم"),
    ];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Rows_go_to_images_by_name_and_those_of_other_images_are_passed_over()
    {
        var (image, pairs) = Assert.Single(Read("a.png,1,TRUE", @"one\A.png,2.0,no", "a.png,1,1", "other.png,1,true"));

        Assert.Equal(Images[0], image);
        Assert.Equal(new Dictionary<int, bool> { [1] = true, [2] = false }, pairs);
    }

    [Theory]
    [InlineData("a.png,4,true", "row 3: '4' is not the number of a letter of one/a.png that joins the next")]
    [InlineData("b.png,1,true", "row 3: '1' is not the number")]
    [InlineData("a.png,,true", "row 3: '' is not the number")]
    [InlineData("a.png,2,maybe", "row 3: isLigature is 'maybe'")]
    [InlineData("a.png,1,false", "row 3: an earlier row says the opposite")]
    [InlineData("c.png,1,true", "row 3: images in several folders are called c.png")]
    public void A_row_that_could_teach_a_wrong_label_is_refused(string row, string message)
    {
        var error = Assert.Throws<ScriptException>(() => Read("a.png,1,true", row));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_for_other_images_is_refused() => Assert.Throws<ScriptException>(() => Read("other.png,1,true"));

    private static LabelledImage Image(string file, string text) => new(file, file, text, Writer: null, Row: 0);

    private Dictionary<LabelledImage, Dictionary<int, bool>> Read(params string[] rows)
    {
        File.WriteAllLines(folder["pairs.csv"], ["image,firstLetter,isLigature", .. rows]);
        return LigaturesFile.Read(folder["pairs.csv"], Images);
    }
}
