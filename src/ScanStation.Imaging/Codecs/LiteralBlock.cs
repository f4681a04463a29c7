using System.Runtime.Intrinsics;

namespace ScanStation.Imaging.Codecs;

/// <summary>A vector of bytes that each get their own code, since no run of zeros starts among them.</summary>
internal static class LiteralBlock
{
    public const int Bytes = 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes.Length >= Bytes + 4
        && !Vector256.EqualsAny((Vector256.Create(bytes) | Vector256.Create(bytes[4..])).AsUInt32(), default);
}
