namespace ScanStation.Tests.Installer;

/// <summary>A fresh 64-bit Wine prefix with no display. Disposing it ends every process in it.</summary>
internal sealed class WineMachine : IDisposable
{
    private const string Wine = "/usr/lib/wine/wine64";
    private const string Server = "/usr/lib/wine/wineserver";
    private const string Control = @"HKLM\System\CurrentControlSet\Control";

    // The runtime maps compiled code twice, to write it and to run it, which crashes under Wine 8.
    private const string CodeMappedOnce = "DOTNET_EnableWriteXorExecute=0";

    private readonly TempFolder folder = new();

    /// <param name="variables">For every program and service, each as NAME=VALUE.</param>
    public WineMachine(params string[] variables)
    {
        try
        {
            Run("wineboot", "--init").Expect(0);
            SetRegistry(@"HKCU\Software\Wine\Drivers", "Graphics", "null");

            // Wine gives a service ten seconds to start, too few on a busy machine.
            SetRegistry(Control, "ServicesPipeTimeout", "120000");
            foreach (var variable in variables.Append(CodeMappedOnce).Select(variable => variable.Split('=', 2)))
            {
                SetRegistry($@"{Control}\Session Manager\Environment", variable[0], variable[1]);
            }

            // Those take hold at the next start. Then it must stay up between commands, for the services' sake.
            Launch(Server, "--kill");
            Launch(Server, "--wait");
            Launch(Server, "--persistent").Expect(0);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static bool IsInstalled => File.Exists(Wine);

    /// <summary>The path of a file on drive C.</summary>
    public string this[string path] => folder[$"prefix/drive_c/{path}"];

    public ProgramResult Run(params string[] command) => Launch(Wine, command);

    public void Dispose()
    {
        Launch(Server, "--kill");
        Launch(Server, "--wait");
        folder.Dispose();
    }

    private void SetRegistry(string key, string name, string value) =>
        Run("reg", "add", key, "/v", name, "/d", value, "/f").Expect(0);

    // Through files, since Wine's own background processes would hold a pipe open.
    private ProgramResult Launch(string program, params string[] arguments)
    {
        var log = folder[Path.GetRandomFileName()];
        var status = new ChildProgram(
            "sh",
            ["-c", "exec \"$@\" > \"$0.out\" 2> \"$0.err\"", log, program, .. arguments],
            $"WINEPREFIX={folder["prefix"]}",
            "WINEDEBUG=-all",
            "WINEDLLOVERRIDES=mshtml=;winemenubuilder.exe=",
            "DISPLAY=",
            "DOTNET_ROOT=").Finish().Status;
        return new ProgramResult(status, File.ReadAllText(log + ".out"), File.ReadAllText(log + ".err"));
    }
}
