using System.Runtime.CompilerServices;
using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Tests.Twain;

public sealed class StructureTests
{
    [Fact]
    public void Structures_have_the_specified_sizes_in_32_and_64_bits()
    {
        Assert.All(TwainSizes.Specified, specified =>
        {
            var type = typeof(IDsm).Assembly.GetType($"{TwainSizes.Namespace}.{specified.Name}");
            Assert.Equal(specified.X86, TwainSizes.SizeOf(type, pointerBytes: 4));
            Assert.Equal(specified.X64, TwainSizes.SizeOf(type, pointerBytes: 8));
            Assert.Equal(TwainSizes.SizeOf(type, nint.Size), RuntimeHelpers.SizeOf(type.TypeHandle));
        });
    }

    [Theory]
    [InlineData(300, 300, 0)]
    [InlineData(8.5, 8, 32768)]
    [InlineData(-0.25, -1, 49152)]
    public void A_fixed_point_number_is_its_whole_part_then_its_fraction(double value, short whole, ushort fraction)
    {
        Assert.Equal(new TwFix32(whole, fraction), TwFix32.From(value));
        Assert.Equal(value, new TwFix32(whole, fraction).Value);
    }
}
