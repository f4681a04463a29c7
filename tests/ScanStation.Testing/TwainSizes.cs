using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScanStation.Testing;

/// <summary>
/// The sizes that TWAIN's structures must have, and the sizes that ours would have in a 32-bit process.
/// </summary>
public static class TwainSizes
{
    public const string Namespace = "ScanStation.Scanning.Twain.Binding";

    public static IReadOnlyList<(string Name, int X86, int X64)> Specified { get; } =
    [
        ("TwIdentity", 156, 156), ("TwVersion", 42, 42), ("TwImageInfo", 42, 42), ("TwImageLayout", 28, 28),
        ("TwSetupMemXfer", 12, 12), ("TwPendingXfers", 6, 6), ("TwStatus", 4, 4), ("TwCapability", 8, 12),
        ("TwUserInterface", 8, 12), ("TwEvent", 6, 10), ("TwMemory", 12, 16), ("TwImageMemXfer", 38, 42),
        ("TwCallback", 10, 14), ("TwCallback2", 10, 18), ("TwEntryPoint", 24, 44), ("TwFix32", 4, 4),
    ];

    /// <summary>Lays a type out from its fields and its packing, as the runtime does.</summary>
    public static int SizeOf(Type type, int pointerBytes) => Measure(type, pointerBytes).Size;

    private static (int Size, int Alignment) Measure(Type type, int pointerBytes)
    {
        if (type == typeof(nint) || type == typeof(nuint))
        {
            return (pointerBytes, pointerBytes);
        }

        if (type.IsPrimitive || type.IsEnum)
        {
            var bytes = Marshal.SizeOf(type.IsEnum ? type.GetEnumUnderlyingType() : type);
            return (bytes, bytes);
        }

        var pack = type.StructLayoutAttribute.Pack == 0 ? 8 : type.StructLayoutAttribute.Pack;
        var (size, alignment) = (0, 1);
        foreach (var field in type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
        {
            var measured = Measure(field.FieldType, pointerBytes);
            var boundary = Math.Min(pack, measured.Alignment);
            size = RoundUp(size, boundary) + measured.Size;
            alignment = Math.Max(alignment, boundary);
        }

        var repeats = type.GetCustomAttribute<InlineArrayAttribute>()?.Length ?? 1;
        return (RoundUp(size, alignment) * repeats, alignment);
    }

    private static int RoundUp(int size, int boundary) => (size + boundary - 1) / boundary * boundary;
}
