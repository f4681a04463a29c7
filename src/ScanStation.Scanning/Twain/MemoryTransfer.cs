using System.Runtime.InteropServices;
using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Twain;

/// <summary>Takes an image as strips: red first, top row first.</summary>
internal static class MemoryTransfer
{
    private const uint OwnedByApplicationAsPointer = 1 | 8;
    private const uint DontCare = uint.MaxValue;
    private const uint UsualBufferBytes = 1 << 20;
    private const uint LargestBufferBytes = 1 << 27;

    /// <summary>The specification pads rows to four bytes; some drivers align them further.</summary>
    private const int MostPaddingBytes = 64;

    /// <summary>Returns null if the source has no strips to offer after all, and so holds a native image.</summary>
    public static RawPage? Receive(TwainSource source, int announcedWidth)
    {
        // Asked for each page, since the sizes follow the page's width.
        var sizes = default(TwSetupMemXfer);
        if (!source.Call(Dat.SetupMemXfer, Msg.Get, ref sizes).Succeeded)
        {
            return null;
        }

        var buffer = GC.AllocateArray<byte>(BufferBytes(sizes), pinned: true);
        var memory = new TwMemory
        {
            Flags = OwnedByApplicationAsPointer,
            Length = (uint)buffer.Length,
            Address = Marshal.UnsafeAddrOfPinnedArrayElement(buffer, 0),
        };
        var page = new PageAssembler();
        while (true)
        {
            var strip = new TwImageMemXfer { Memory = memory };
            var reply = source.Call(Dat.ImageMemXfer, Msg.Get, ref strip);
            if (reply.Code is not (ReturnCode.Success or ReturnCode.XferDone))
            {
                return Fail(reply, page.IsEmpty);
            }

            Add(page, strip, buffer, announcedWidth);
            if (reply.Code == ReturnCode.XferDone)
            {
                return page.Finish();
            }
        }
    }

    private static RawPage? Fail(Reply reply, bool isFirstStrip) => (reply.Condition, isFirstStrip) switch
    {
        (Condition.BadProtocol, true) => null,
        (Condition.NoMedia, false) => throw ScanException.Of(ScanFault.Jam),
        _ => throw reply.ToException(NoticeKind.ToTransfer),
    };

    private static int BufferBytes(TwSetupMemXfer sizes)
    {
        var preferred = sizes.Preferred is 0 or DontCare ? UsualBufferBytes : sizes.Preferred;
        var least = sizes.MinBufferSize == DontCare ? 0 : sizes.MinBufferSize;
        var most = sizes.MaxBufferSize == 0 ? DontCare : sizes.MaxBufferSize;
        return (int)Math.Min(Math.Max(Math.Min(preferred, most), least), LargestBufferBytes);
    }

    private static void Add(PageAssembler page, TwImageMemXfer strip, byte[] buffer, int announcedWidth)
    {
        // On a short last strip, some drivers leave Rows at what the buffer could hold.
        var rows = strip.BytesPerRow == 0 ? 0 : Math.Min(strip.Rows, strip.BytesWritten / strip.BytesPerRow);
        if (rows == 0)
        {
            return;
        }

        if (strip.Compression != 0 || strip.BytesWritten > buffer.Length)
        {
            throw new ScanException(ScanFault.Driver, NoticeKind.StripsNotPlain);
        }

        var bytesPerRow = (int)strip.BytesPerRow;
        var columns = strip.Columns == 0 ? GuessColumns(bytesPerRow, announcedWidth) : strip.Columns;
        if (columns * RawPage.BytesPerPixel > bytesPerRow)
        {
            throw new ScanException(ScanFault.Refused, NoticeKind.RowsTooShort);
        }

        page.Add(strip.XOffset, strip.YOffset, (int)columns, bytesPerRow, buffer.AsSpan(0, (int)rows * bytesPerRow));
    }

    private static long GuessColumns(int bytesPerRow, int announcedWidth)
    {
        var padding = bytesPerRow - (long)announcedWidth * RawPage.BytesPerPixel;
        var isBelievable = announcedWidth > 0 && padding is >= 0 and < MostPaddingBytes;
        return isBelievable ? announcedWidth : bytesPerRow / RawPage.BytesPerPixel;
    }
}
