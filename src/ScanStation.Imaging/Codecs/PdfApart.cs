using System.Diagnostics;

namespace ScanStation.Imaging.Codecs;

/// <summary>
/// Has each page of a PDF drawn by a process of its own. A PDF is a program of sorts, and PDFium can neither be
/// stopped nor be used by a second thread meanwhile.
/// </summary>
internal sealed class PdfApart(string path, Func<string[], ProcessStartInfo> ownProgram, TimeSpan limit) : ImageFile
{
    /// <summary>The program answers this first argument with <see cref="Serve"/>.</summary>
    public const string Command = "draw-pdf";

    public static readonly TimeSpan UsualLimit = TimeSpan.FromSeconds(30);

    private const int Counting = -1;

    // One death may have been a kill, or a lack of memory.
    private const int DeathsToGiveUp = 2;

    private int? frameCount;

    public override int FrameCount => frameCount ??= Ask(Counting, answer => answer.ReadInt32());

    /// <param name="frame">From 0, or the number that asks how many there are.</param>
    public static void Serve(string path, int frame)
    {
        // The station decides what Ctrl+C ends. Should it die itself, this process must not hang on.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var orphan = new Timer(
            _ => Process.GetCurrentProcess().Kill(), state: null, 2 * UsualLimit, Timeout.InfiniteTimeSpan);
        using var answer = new BinaryWriter(Console.OpenStandardOutput());
        try
        {
            var file = WithinLimit(new PdfFile(path));
            using var scan = frame == Counting ? null : file.ReadFrame(frame);
            answer.Write(true);
            if (scan is null)
            {
                answer.Write(file.FrameCount);
                return;
            }

            answer.Write(scan.Image.Width);
            answer.Write(scan.Image.Height);
            answer.Write(scan.Resolution?.AcrossDpi ?? 0);
            answer.Write(scan.Image.Pixels);
        }
        catch (UnreadableImageException error)
        {
            answer.Write(false);
            answer.Write((int)error.Fault);
            answer.Write(string.Join(' ', error.Details));
        }
    }

    public override Scan ReadFrame(int index) => Ask(index, answer =>
    {
        var (width, height, dpi) = (answer.ReadInt32(), answer.ReadInt32(), answer.ReadDouble());
        CheckSize(width, height);
        var image = new ColourImage(width, height);
        answer.BaseStream.ReadExactly(image.Pixels);
        return new Scan(image, Resolution.IfStated(dpi, dpi));
    });

    private T Ask<T>(int frame, Func<BinaryReader, T> read)
    {
        for (var deaths = 0; deaths < DeathsToGiveUp; deaths++)
        {
            using var process = Process.Start(ownProgram([Command, path, $"{frame}"]))!;
            process.BeginErrorReadLine();
            using var deadline = new CancellationTokenSource(limit);
            using var killing = deadline.Token.Register(process.Kill);
            using var answer = new BinaryReader(process.StandardOutput.BaseStream);
            try
            {
                if (answer.ReadBoolean())
                {
                    return read(answer);
                }

                throw new UnreadableImageException((ImageFault)answer.ReadInt32(), answer.ReadString().Split(' '));
            }
            catch (EndOfStreamException) when (deadline.IsCancellationRequested)
            {
                throw new UnreadableImageException(ImageFault.TooSlow, limit.TotalSeconds);
            }
            catch (EndOfStreamException)
            {
                // It died, and is tried again.
            }
        }

        throw new UnreadableImageException(ImageFault.CrashesDecoder);
    }
}
