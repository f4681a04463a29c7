using ScanStation.Imaging;
using ScanStation.Intake;

namespace ScanStation.Upkeep.Withdrawing;

/// <summary>
/// Keeps a file of many pages again, with some of them white. The rest are decoded and written anew, pixel for pixel:
/// editing the file would miss the previews and shared resources in which TIFF and PDF may hold a page a second time.
/// </summary>
internal static class SharedOriginal
{
    private const int WhitePixels = 64;

    /// <summary>Leaves the old file in place. Every frame keeps its number.</summary>
    public static KeptOriginal KeepWithout(Station station, TouchedOriginal original, ICollection<Message> notes)
    {
        var scan = original.Scans[0];
        new Rederiver(station).CheckOriginal(scan);
        var temporary = station.PathOf("originals/withdrawing.tmp");
        try
        {
            using (var file = File.Create(temporary))
            {
                TiffWriter.Write(file, scan.FrameCount, Read);
            }

            using var written = File.OpenRead(temporary);
            var copy = Originals.Receive(written, scan.Source, station.PathOf("originals/withdrawing-copy.tmp"));
            return Originals.Keep(station, copy);
        }
        finally
        {
            HeldFiles.Delete(temporary);
        }

        Scan Read(int index)
        {
            try
            {
                var frame = index + 1;
                return original.Frames.Contains(frame) ? White() : Originals.Decode(station, scan.Original, frame);
            }
            catch (UnreadableImageException)
            {
                notes.Add(Say.FrameWhitened(index + 1, scan.Source));
                return White();
            }
        }
    }

    private static Scan White() => new(ColourImage.From(GreyImage.Blank(WhitePixels, WhitePixels)));
}
