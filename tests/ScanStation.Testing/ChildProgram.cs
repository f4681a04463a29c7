using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace ScanStation.Testing;

/// <summary>A program that a test runs. Disposing it kills it if it still runs.</summary>
public sealed class ChildProgram : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> output = [];
    private readonly ConcurrentQueue<string> errors = [];

    /// <param name="environment">Each as NAME=VALUE.</param>
    public ChildProgram(string executable, IEnumerable<string> arguments, params IEnumerable<string> environment)
    {
        var start = new ProcessStartInfo(executable, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Windows would read them in the console's code page.
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment["SANE_CONFIG_DIR"] = SaneTestDevices.ConfigFolder;
        foreach (var variable in environment.Select(variable => variable.Split('=', 2)))
        {
            start.Environment[variable[0]] = variable[1];
        }

        process = Process.Start(start);
        process.StandardInput.Close();
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => errors.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>The published program that <c>PUBLISHED_SCANSTATION</c> names, or the one beside the tests.</summary>
    public static string[] ScanStationCommand =>
        Environment.GetEnvironmentVariable("PUBLISHED_SCANSTATION") is { Length: > 0 } published
            ? [published]
            : ["dotnet", Path.Combine(AppContext.BaseDirectory, "scanstation.dll")];

    public string Output => string.Join('\n', output);

    public string Errors => string.Join('\n', errors);

    public bool HasExited => process.HasExited;

    /// <summary>The memory that it holds now.</summary>
    public long Megabytes
    {
        get
        {
            process.Refresh();
            return process.WorkingSet64 / 1_000_000;
        }
    }

    public static ChildProgram ScanStation(IEnumerable<string> arguments, params IEnumerable<string> environment) =>
        new(ScanStationCommand[0], [.. ScanStationCommand[1..], .. arguments], environment);

    /// <summary>Waits for its end, and disposes it.</summary>
    public ProgramResult Finish()
    {
        using (this)
        {
            return process.WaitForExitAsync().Wait(TimeSpan.FromMinutes(15))
                ? new ProgramResult(process.ExitCode, Output, Errors)
                : throw new TimeoutException($"{process.StartInfo.FileName} did not end.\n{Output}\n{Errors}");
        }
    }

    /// <summary>Ends it at once, with all that it has started, and waits until it has gone.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    /// <param name="name">Such as TERM or KILL.</param>
    public void Signal(string name)
    {
        var id = process.Id.ToString(CultureInfo.InvariantCulture);
        new ChildProgram(Needs.Program("sh"), ["-c", $"kill -{name} {id}"]).Finish().Expect(0);
    }

    public void Dispose()
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (InvalidOperationException)
        {
            // It has been disposed before.
        }

        process.Dispose();
    }
}

public sealed record ProgramResult(int Status, string Output, string Errors)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public ProgramResult Expect(int status) => Status == status
        ? this
        : throw new InvalidOperationException($"The status is {Status}, not {status}.\n{Output}\n{Errors}");
}
