namespace ScanStation.Imaging.Tests;

public sealed class ScratchTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(50_000)]
    public void Rooms_that_are_held_at_once_do_not_overlap_even_when_the_stack_is_full(int length)
    {
        Hold(depth: 8);

        void Hold(int depth)
        {
            using var scratch = Scratch.Of(length, out Span<int> room);
            room.Fill(depth);
            for (var inner = 0; inner < 2 && depth > 0; inner++)
            {
                Hold(depth - 1);
            }

            Assert.Equal(length, room.Count(depth));
        }
    }
}
