using System.Diagnostics;

namespace ScanStation.Testing;

/// <summary>Builds stub-dsm.c and stub-sane.c, which say how their scanners behave.</summary>
public static class StubDsm
{
    public const int Width = 101;
    public const int Height = 40;

    public static void BuildForLinux(string folder) => Compile("gcc", Path.Combine(folder, "libtwaindsm.so"));

    public static void BuildSane(string folder) => Compile("gcc", Path.Combine(folder, "libsane.so.1"), "stub-sane.c");

    public static void BuildForWindows(string folder) =>
        Compile("x86_64-w64-mingw32-gcc", Path.Combine(folder, "TWAINDSM.dll"));

    /// <summary>The red, green and blue bytes of a sheet, counted from 0. No two colours or rows are alike.</summary>
    public static byte[] Pixels(int sheet, int width = Width, int height = Height)
    {
        var pixels = new byte[width * height * 3];
        for (var i = 0; i < pixels.Length; i++)
        {
            var (x, y, colour) = (i / 3 % width, i / 3 / width, i % 3);
            pixels[i] = (byte)(x * 3 + y * 7 + colour * 85 + sheet * 11);
        }

        return pixels;
    }

    private static void Compile(string compiler, string library, string name = "stub-dsm.c")
    {
        Needs.That(OperatingSystem.IsLinux(), "needs Linux, to build a stub driver");
        var source = Path.Combine(Checkout.Root, "tests", "ScanStation.Testing", name);
        string[] arguments = ["-shared", "-fPIC", "-Wall", "-o", library, source];
        using var process = Process.Start(
            new ProcessStartInfo(Needs.Program(compiler), arguments) { RedirectStandardError = true });
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(errors);
        }
    }
}
