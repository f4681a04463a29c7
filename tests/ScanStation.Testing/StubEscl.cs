using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ScanStation.Testing;

/// <summary>How a real network scanner is known to misbehave.</summary>
public enum EsclQuirk
{
    None,
    WantsLocalhost,
    SlowToScan,
    WrongHostInLocation,
    CutOffLocation,
    EmptyWhenAskedAtOnce,
    NotFoundMeansWait,
    GoneMeansWait,
    ConflictMeansEmpty,
    DislikesGoodbye,
    CallsEmptyJammed,
    ProcessingMeansEmpty,
    LowerCaseDoctype,
    OtherNamespace,
    BusyAtFirst,
    OnlyPdf,
    Only200Dpi,
    BreaksOffPage2,
    SendsEmptyPage2,
    SendsWebPage,
    CancelledAtPanel,
}

/// <summary>An eSCL scanner on a free loopback port, with a feeder that tests load.</summary>
public sealed class StubEscl : IDisposable
{
    private const string Job = "/eSCL/ScanJobs/7";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly EsclQuirk quirk;
    private readonly Stopwatch sincePage = new();
    private string jobState;
    private int sent;
    private int asked;

    public StubEscl(EsclQuirk quirk = EsclQuirk.None)
    {
        this.quirk = quirk;
        listener.Start();
        _ = Task.Run(ServeAsync);
    }

    public string Address => $"{listener.LocalEndpoint}";

    public string Id => $"escl:http://{Address}/eSCL";

    /// <summary>The files still to send. Null stands for a jam.</summary>
    public ConcurrentQueue<byte[]> Feeder { get; } = [];

    public bool IsJammed { get; set; }

    /// <summary>Changes an answer on its way, headers and all.</summary>
    public Func<byte[], byte[]> Spoil { get; set; } = answer => answer;

    public ConcurrentQueue<string> Calls { get; } = [];

    /// <summary>Those of the last job.</summary>
    public string Settings { get; private set; } = "";

    private string Model => quirk switch
    {
        EsclQuirk.EmptyWhenAskedAtOnce => "Brother MFC-L2710DW",
        EsclQuirk.DislikesGoodbye => "Xerox B205",
        _ => "Stub",
    };

    private string Namespaces => "xmlns:pwg='http://www.pwg.org/schemas/2010/12/sm' "
        + "xmlns:scan='http://schemas.hp.com/imaging/escl/2011/"
        + (quirk == EsclQuirk.OtherNamespace ? "02/08'" : "05/03'");

    public void Load(params byte[][] pages) => Array.ForEach(pages, Feeder.Enqueue);

    public void Dispose() => listener.Dispose();

    private static Answer Xml(string text) => new(200, Encoding.UTF8.GetBytes(text), "Content-Type: text/xml\r\n");

    private async Task ServeAsync()
    {
        while (true)
        {
            using var caller = await listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(caller.GetStream());
            var head = new List<string>();
            while (await reader.ReadLineAsync() is { Length: > 0 } line)
            {
                head.Add(line);
            }

            string Header(string name) =>
                head.Find(line => line.StartsWith($"{name}: ", StringComparison.Ordinal))?[(name.Length + 2)..];
            var body = new char[int.Parse(Header("Content-Length") ?? "0", CultureInfo.InvariantCulture)];
            await (body.Length > 0 ? reader.ReadBlockAsync(body, 0, body.Length) : Task.CompletedTask);

            var call = head.Count > 0 ? head[0][..head[0].LastIndexOf(' ')] : "";
            Calls.Enqueue(call);
            var answer = AnswerTo(call, Header("Host"), new string(body));
            var server = quirk == EsclQuirk.WantsLocalhost ? "HP_Compact_Server" : "stub";
            var top = $"HTTP/1.1 {answer.Status} Stub\r\nServer: {server}\r\nConnection: close\r\n{answer.Headers}"
                + $"Content-Length: {answer.Length ?? answer.Body?.Length ?? 0}\r\n\r\n";
            var whole = Spoil([.. Encoding.ASCII.GetBytes(top), .. answer.Body ?? []]);
            await caller.GetStream().WriteAsync(whole, 0, whole.Length)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private Answer AnswerTo(string call, string host, string body) => call switch
    {
        "GET /eSCL/ScannerCapabilities" => Capabilities(),
        "GET /eSCL/ScannerStatus" => Status(),
        "POST /eSCL/ScanJobs" => Start(host, body),
        $"GET {Job}/NextDocument" => NextPage(),
        $"DELETE {Job}" => new Answer(200),
        _ => new Answer(404),
    };

    private Answer Capabilities()
    {
        string[] formats = quirk == EsclQuirk.OnlyPdf ? ["application/pdf"] : ["image/jpeg", "image/png"];
        var dpi = quirk == EsclQuirk.Only200Dpi ? 200 : 300;
        var input = $"""
            <scan:MinWidth>16</scan:MinWidth><scan:MaxWidth>2550</scan:MaxWidth>
            <scan:MinHeight>16</scan:MinHeight><scan:MaxHeight>3500</scan:MaxHeight>
            <scan:SettingProfiles><scan:SettingProfile>
              <scan:ColorModes><scan:ColorMode>RGB24</scan:ColorMode></scan:ColorModes>
              <scan:DocumentFormats>
                {string.Concat(formats.Select(format => $"<pwg:DocumentFormat>{format}</pwg:DocumentFormat>"))}
              </scan:DocumentFormats>
              <scan:SupportedResolutions><scan:DiscreteResolutions><scan:DiscreteResolution>
                <scan:XResolution>{dpi}</scan:XResolution><scan:YResolution>{dpi}</scan:YResolution>
              </scan:DiscreteResolution></scan:DiscreteResolutions></scan:SupportedResolutions>
            </scan:SettingProfile></scan:SettingProfiles>
            """;
        return Xml($"""
            {(quirk == EsclQuirk.LowerCaseDoctype ? "<!doctype html>" : "<?xml version='1.0'?>")}
            <scan:ScannerCapabilities {Namespaces}>
              <pwg:Version>2.0</pwg:Version><pwg:MakeAndModel>{Model}</pwg:MakeAndModel>
              <scan:Platen><scan:PlatenInputCaps>{input}</scan:PlatenInputCaps></scan:Platen>
              <scan:Adf>
                <scan:AdfSimplexInputCaps>{input}</scan:AdfSimplexInputCaps>
                <scan:AdfDuplexInputCaps>{input}</scan:AdfDuplexInputCaps>
              </scan:Adf>
            </scan:ScannerCapabilities>
            """);
    }

    private Answer Status()
    {
        var feeder = quirk switch
        {
            _ when IsJammed => "Jam",
            EsclQuirk.ProcessingMeansEmpty when Feeder.IsEmpty => "Processing",
            EsclQuirk.SlowToScan when jobState is not null => "Empty",
            _ => Feeder.IsEmpty ? "Empty" : "Loaded",
        };
        var job = $"<scan:JobInfo><pwg:JobUri>{Job}</pwg:JobUri><pwg:JobState>{jobState}</pwg:JobState></scan:JobInfo>";
        return Xml($"""
            <scan:ScannerStatus {Namespaces}>
              <pwg:Version>2.0</pwg:Version><pwg:State>{(jobState == "Processing" ? jobState : "Idle")}</pwg:State>
              <scan:AdfState>ScannerAdf{feeder}</scan:AdfState><scan:Jobs>{(jobState is null ? "" : job)}</scan:Jobs>
            </scan:ScannerStatus>
            """);
    }

    private Answer Start(string host, string settings)
    {
        var wanted = quirk == EsclQuirk.WantsLocalhost ? "localhost" : Address;
        if (host != wanted || (quirk == EsclQuirk.BusyAtFirst && ++asked < 3))
        {
            return new Answer(host != wanted ? 400 : 503);
        }

        (Settings, jobState, sent) = (settings, "Processing", 0);
        IsJammed |= quirk == EsclQuirk.CallsEmptyJammed && Feeder.IsEmpty;
        var server = quirk switch
        {
            EsclQuirk.WrongHostInLocation => "127.0.0.1:1",
            EsclQuirk.CutOffLocation => "[fe80",
            _ => Address,
        };
        return new Answer(201, Headers: $"Location: http://{server}{Job}\r\n");
    }

    private Answer NextPage()
    {
        var waiting = quirk switch
        {
            EsclQuirk.SlowToScan => 503,
            EsclQuirk.NotFoundMeansWait => 404,
            EsclQuirk.GoneMeansWait => 410,
            _ => 0,
        };
        if (waiting > 0 && !Feeder.IsEmpty && ++asked % 5 != 0)
        {
            return new Answer(waiting);
        }

        if (quirk == EsclQuirk.CancelledAtPanel && sent == 1)
        {
            jobState = "Canceled";
            return new Answer(410);
        }

        var isHurried = quirk == EsclQuirk.EmptyWhenAskedAtOnce && sent > 0 && sincePage.ElapsedMilliseconds < 15;
        byte[] page = null;
        if (jobState != "Processing" || isHurried || !Feeder.TryDequeue(out page) || page is null)
        {
            IsJammed |= jobState == "Processing" && !isHurried && !Feeder.IsEmpty;
            jobState = IsJammed ? "Aborted" : "Completed";
            return new Answer(quirk == EsclQuirk.ConflictMeansEmpty ? 409 : 404);
        }

        sincePage.Restart();
        return (quirk, ++sent) switch
        {
            (EsclQuirk.BreaksOffPage2, 2) => new Answer(200, page[..2], Length: page.Length),
            (EsclQuirk.SendsEmptyPage2, 2) => new Answer(200),
            (EsclQuirk.SendsWebPage, _) => Xml("<html />"),
            _ => new Answer(200, page),
        };
    }

    private sealed record Answer(int Status, byte[] Body = null, string Headers = "", int? Length = null);
}
