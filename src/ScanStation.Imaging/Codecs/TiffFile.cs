using BitMiracle.LibTiff.Classic;

namespace ScanStation.Imaging.Codecs;

/// <summary>The frames of a TIFF file and their tags. <see cref="TiffPixels"/> decodes the pictures.</summary>
internal sealed class TiffFile : ImageFile
{
    /// <summary>A scanner may write each row as a strip of its own.</summary>
    private const int BufferBytes = 1 << 16;

    private readonly Func<Stream> open;
    private readonly List<long> frameOffsets = [];

    /// <summary>
    /// Whether the list of frames leads out of the file. What is lost counts as one unreadable frame.
    /// </summary>
    private readonly bool isCutShort;

    public TiffFile(string path)
        : this(() => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, BufferBytes))
    {
    }

    public TiffFile(Func<Stream> open)
    {
        this.open = open;
        using var file = open();
        var sound = TiffDirectories.CountSound(file) ?? int.MaxValue;
        isCutShort = sound > 0
            ? !Read(tiff => ListFrames(tiff, sound))
            : throw new UnreadableImageException(ImageFault.HeaderDamaged);
    }

    public override int FrameCount => frameOffsets.Count + (isCutShort ? 1 : 0);

    public override Scan ReadFrame(int index) => Read(tiff =>
    {
        if (index == frameOffsets.Count || (index > 0 && !tiff.SetSubDirectory(frameOffsets[index])))
        {
            throw new UnreadableImageException(ImageFault.CutShortFromHere);
        }

        CheckSize(tiff.Number(TiffTag.IMAGEWIDTH), tiff.Number(TiffTag.IMAGELENGTH));
        if (tiff.IsTiled())
        {
            CheckSize(tiff.Number(TiffTag.TILEWIDTH), tiff.Number(TiffTag.TILELENGTH));
        }

        CheckDataLiesInFile(tiff);
        var orientation = tiff.Number(TiffTag.ORIENTATION);
        return Orientation.Apply(new Scan(TiffPixels.Decode(tiff), ResolutionOf(tiff)), orientation);
    });

    private static Resolution? ResolutionOf(Tiff tiff)
    {
        var unitsPerInch = (ResUnit)tiff.Number(TiffTag.RESOLUTIONUNIT) == ResUnit.CENTIMETER ? 2.54 : 1;
        var across = tiff.GetField(TiffTag.XRESOLUTION)?[0].ToDouble() ?? 0;
        var down = tiff.GetField(TiffTag.YRESOLUTION)?[0].ToDouble() ?? across;
        return Resolution.IfStated(across * unitsPerInch, down * unitsPerInch);
    }

    private bool ListFrames(Tiff tiff, int soundDirectories)
    {
        do
        {
            var isThumbnail = ((FileType)tiff.Number(TiffTag.SUBFILETYPE)).HasFlag(FileType.REDUCEDIMAGE);
            if (!isThumbnail || frameOffsets.Count == 0)
            {
                frameOffsets.Add(tiff.CurrentDirOffset());
            }

            if (tiff.LastDirectory())
            {
                return true;
            }
        }
        while (frameOffsets.Count <= MaxFrames && --soundDirectories > 0 && TryReadNextDirectory(tiff));
        return false;
    }

    private static bool TryReadNextDirectory(Tiff tiff)
    {
        try
        {
            return tiff.ReadDirectory();
        }
        catch (SystemException)
        {
            return false;
        }
    }

    private static void CheckDataLiesInFile(Tiff tiff)
    {
        var (offsets, lengths) = tiff.Strips();
        var fileLength = ((Stream)tiff.Clientdata()).Length;
        if (offsets.Zip(lengths).Any(strip => strip.First + strip.Second > fileLength))
        {
            throw new UnreadableImageException(ImageFault.CutShort);
        }
    }

    private T Read<T>(Func<Tiff, T> read)
    {
        TiffErrors.Take();
        using var stream = open();
        try
        {
            using var tiff = Tiff.ClientOpen("TIFF", "r", stream, new TiffStream())
                ?? throw new UnreadableImageException(ImageFault.TiffUnopenable, TiffErrors.Take());
            return read(tiff);
        }
        catch (Exception error) when (error is not UnreadableImageException)
        {
            // On damaged data LibTiff fails in any way at all, even by seeking outside the file.
            throw new UnreadableImageException(ImageFault.TiffDamaged, error.Message);
        }
    }
}
