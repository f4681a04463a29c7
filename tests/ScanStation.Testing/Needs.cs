using Xunit;

namespace ScanStation.Testing;

/// <summary>What a [SkippableFact] needs from the machine. Its absence skips the test, but fails it in CI.</summary>
public static class Needs
{
    /// <summary>Returns the path of a file or folder in the reference material beside the checkout.</summary>
    public static string Shared(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(Checkout.Root, "..", "shared", relativePath));
        That(Path.Exists(path), $"needs ../shared/{relativePath}");
        return path;
    }

    /// <summary>Returns the path of a program on PATH.</summary>
    public static string Program(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        That(path is not null, $"needs {name} on PATH");
        return path;
    }

    /// <summary>
    /// For tests that drive a browser or the installer, kill the program, fit a model, read real paper or
    /// photographs, or take one journey through many commands.
    /// </summary>
    public static void SlowTests() =>
        That(Environment.GetEnvironmentVariable("SLOW_TESTS") == "true", "is slow, and needs SLOW_TESTS=true");

    /// <summary>Makes a symbolic link to a file or a folder.</summary>
    public static void Link(string path, string target)
    {
        That(!OperatingSystem.IsWindows(), "needs the right to make a symbolic link, which Windows keeps from users");
        File.CreateSymbolicLink(path, target);
    }

    /// <summary>The Python that PYTHON_WITH_DATASETS names. It has Hugging Face's datasets and Pillow.</summary>
    public static string PythonWithDatasets()
    {
        var python = Environment.GetEnvironmentVariable("PYTHON_WITH_DATASETS");
        That(File.Exists(python), "needs PYTHON_WITH_DATASETS, a Python that has datasets and pillow");
        return python;
    }

    public static void That(bool isPresent, string reason)
    {
        if (!isPresent && Environment.GetEnvironmentVariable("CI") == "true")
        {
            throw new InvalidOperationException($"In CI a skip is a failure: this test {reason}.");
        }

        Skip.IfNot(isPresent, reason);
    }
}
