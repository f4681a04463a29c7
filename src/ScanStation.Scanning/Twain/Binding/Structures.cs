using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace ScanStation.Scanning.Twain.Binding;

// The structures of TWAIN 2.4. Windows and Linux pack them to two bytes, in 32 and in 64 bits.

/// <summary>Eight-bit text that need not end in a zero.</summary>
[InlineArray(34)]
internal struct TwStr32
{
    private byte first;

    public static TwStr32 From(string text)
    {
        var result = default(TwStr32);
        Encoding.ASCII.GetBytes(text, result);
        return result;
    }

    public readonly override unsafe string ToString()
    {
        ReadOnlySpan<byte> bytes = this;
        var end = bytes.IndexOf((byte)0);
        fixed (byte* text = bytes)
        {
            return Marshal.PtrToStringAnsi((nint)text, end < 0 ? bytes.Length : end).Trim();
        }
    }
}

[InlineArray(8)]
internal struct TwBitsPerSample
{
    private short first;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal readonly record struct TwFix32(short Whole, ushort Fraction)
{
    public double Value => Whole + Fraction / 65536.0;

    public static TwFix32 From(double value)
    {
        var scaled = (int)Math.Round(value * 65536);
        return new TwFix32((short)(scaled >> 16), (ushort)scaled);
    }
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwVersion
{
    public ushort MajorNum;
    public ushort MinorNum;
    public ushort Language;
    public ushort Country;
    public TwStr32 Info;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwIdentity
{
    public uint Id;
    public TwVersion Version;
    public ushort ProtocolMajor;
    public ushort ProtocolMinor;
    public uint SupportedGroups;
    public TwStr32 Manufacturer;
    public TwStr32 ProductFamily;
    public TwStr32 ProductName;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwEntryPoint
{
    public uint Size;
    public nint Entry;
    public nint Allocate;
    public nint Free;
    public nint Lock;
    public nint Unlock;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwCallback
{
    public nint Procedure;
    public uint RefCon;
    public short Message;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwCallback2
{
    public nint Procedure;
    public nuint RefCon;
    public short Message;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwStatus
{
    public Condition Condition;
    public ushort Data;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwCapability
{
    public Cap Cap;
    public Container Container;
    public nint Handle;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwUserInterface
{
    public ushort ShowUi;
    public ushort ModalUi;
    public nint Parent;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwEvent
{
    public nint WindowMessage;
    public Msg Message;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwPendingXfers
{
    public ushort Count;
    public uint EndOfJob;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwImageInfo
{
    public TwFix32 XResolution;
    public TwFix32 YResolution;
    public int Width;
    public int Length;
    public short SamplesPerPixel;
    public TwBitsPerSample BitsPerSample;
    public short BitsPerPixel;
    public ushort Planar;
    public short PixelType;
    public ushort Compression;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwImageLayout
{
    public TwFix32 Left;
    public TwFix32 Top;
    public TwFix32 Right;
    public TwFix32 Bottom;
    public uint DocumentNumber;
    public uint PageNumber;
    public uint FrameNumber;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwSetupMemXfer
{
    public uint MinBufferSize;
    public uint MaxBufferSize;
    public uint Preferred;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwMemory
{
    public uint Flags;
    public uint Length;
    public nint Address;
}

[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal struct TwImageMemXfer
{
    public ushort Compression;
    public uint BytesPerRow;
    public uint Columns;
    public uint Rows;
    public uint XOffset;
    public uint YOffset;
    public uint BytesWritten;
    public TwMemory Memory;
}
