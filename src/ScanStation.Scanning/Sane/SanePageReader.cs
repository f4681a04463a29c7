using static ScanStation.Scanning.Sane.LibSane;

namespace ScanStation.Scanning.Sane;

/// <summary>Reads the page that a device has started: one colour frame, or a frame for each colour.</summary>
internal sealed class SanePageReader(nint device, string scanner)
{
    private readonly byte[] buffer = new byte[1 << 18];

    public RawPage Read()
    {
        RawPage? page = null;
        while (true)
        {
            var frame = default(Parameters);
            CallLog.Of("sane_get_parameters", () => GetParameters(device, out frame))
                .Require(NoticeKind.ToDescribePage);
            CallLog.Note($"{frame}");
            if (frame.Format is < Frame.Rgb or > Frame.Blue || frame.Depth != 8)
            {
                ScanNotice kind = frame.Format == Frame.Grey ? NoticeKind.GivesGrey : NoticeKind.GivesOtherColour;
                throw ScanException.Substituted(scanner, new ScanNotice(NoticeKind.GivesDepth, frame.Depth, kind));
            }

            // The announced number of lines may be unknown, or more than a feeder finds the sheet to have.
            var data = ReadFrame();
            var lines = data.Count / Math.Max(1, frame.BytesPerLine);
            page ??= RawPage.Allocate(frame.PixelsPerLine, lines);
            if (lines != page.Height || frame.PixelsPerLine != page.Width)
            {
                throw new ScanException(ScanFault.Driver, NoticeKind.ColoursDifferInSize);
            }

            Copy(data, frame, page);
            if (frame.IsLastFrame != 0)
            {
                return page;
            }

            CallLog.Of("sane_start", () => Start(device)).Require(NoticeKind.ToScanNextColour);
        }
    }

    private static void Copy(ReadOnlySpan<byte> data, Parameters frame, RawPage page)
    {
        for (var y = 0; y < page.Height; y++)
        {
            var line = data.Slice(y * frame.BytesPerLine, frame.BytesPerLine);
            var row = page.Row(y);
            if (frame.Format == Frame.Rgb)
            {
                line[..row.Length].CopyTo(row);
                continue;
            }

            for (var x = 0; x < page.Width; x++)
            {
                row[x * RawPage.BytesPerPixel + (frame.Format - Frame.Red)] = line[x];
            }
        }
    }

    private ArraySegment<byte> ReadFrame()
    {
        var data = new MemoryStream();
        var length = 0;
        Status ReadSome() => CallLog.Of("sane_read", () => LibSane.Read(device, buffer, buffer.Length, out length));
        while (ReadSome() is var status && status != Status.EndOfFile)
        {
            var ranOutInMidPage = status == Status.NoDocuments && data.Length > 0;
            (ranOutInMidPage ? Status.Jammed : status).Require(NoticeKind.ToTransfer);
            data.Write(buffer, 0, length);
            if (data.Length > (long)RawPage.MaxPixels * RawPage.BytesPerPixel)
            {
                throw new ScanException(ScanFault.Driver, NoticeKind.EndlessPage);
            }
        }

        return new ArraySegment<byte>(data.GetBuffer(), 0, (int)data.Length);
    }
}
