using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace ScanStation.Scanning.Escl;

internal sealed record EsclAnswer(HttpStatusCode Status, byte[] Body, string? Location);

/// <summary>Calls one scanner over HTTP. Whatever it answers, no other address is ever called.</summary>
internal sealed partial class EsclClient : IDisposable
{
    // A whole stack as one PDF.
    private const int LargestAnswerBytes = 1 << 30;

    private readonly HttpClient http;
    private readonly Uri root;
    private readonly Action<string>? trace;

    [SuppressMessage("Security", "CA5359", Justification = "Scanners sign their own certificates.")]
    public EsclClient(string scannerId, Action<string>? trace = null)
    {
        root = new Uri(NetworkScanners.IdOf(scannerId)![NetworkScanners.IdPrefix.Length..].TrimEnd('/') + "/");
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            SslOptions = { RemoteCertificateValidationCallback = (_, _, _, _) => true },
        };
        http = new HttpClient(handler)
        {
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = LargestAnswerBytes,
        };
        this.trace = trace;
    }

    public string Address => root.Authority;

    /// <summary>The Server header of the last answer.</summary>
    public string Server { get; private set; } = "";

    /// <summary>Some HP scanners take a job only under the name localhost, which others refuse.</summary>
    public bool CallsItLocalhost { get; set; }

    /// <summary>Scanners give a wrong or cut-off host for a job, so only its path is kept.</summary>
    public static string PathOf(string location) => SchemeAndHost().Replace(location, "").TrimEnd('/');

    /// <param name="path">From the scanner's root, or with a slash from its server's.</param>
    /// <exception cref="HttpRequestException">The connection failed or broke.</exception>
    /// <exception cref="TimeoutException">No whole answer came in time.</exception>
    public async Task<EsclAnswer> CallAsync(
        HttpMethod method, string path, TimeSpan patience, CancellationToken cancellation, XElement? body = null)
    {
        var url = new UriBuilder(root) { Path = path.StartsWith('/') ? path : root.AbsolutePath + path }.Uri;
        using var request = new HttpRequestMessage(method, url);

        // Epson needs even the usual port. Kyocera needs the body at once, so it is never streamed.
        request.Headers.Host = CallsItLocalhost ? "localhost" : $"{root.Host}:{root.Port}";
        request.Headers.ConnectionClose = true;
        request.Content = body is null ? null : new StringContent(
            $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{body}", new MediaTypeHeaderValue("text/xml"));
        trace?.Invoke($"{method} {url.AbsolutePath} {body}".TrimEnd());

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(patience);
        try
        {
            using var response = await http.SendAsync(request, deadline.Token);
            return await ReadAsync(response, deadline.Token);
        }
        catch (OperationCanceledException error) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException(error.Message, error);
        }
    }

    public void Dispose() => http.Dispose();

    [GeneratedRegex(@"^\w+://[^/]*")]
    private static partial Regex SchemeAndHost();

    private async Task<EsclAnswer> ReadAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        string? Header(string name) =>
            response.Headers.NonValidated.TryGetValues(name, out var values) ? values.ToString() : null;
        var body = await response.Content.ReadAsByteArrayAsync(cancellation);
        Server = Header("Server") ?? "";

        var isXml = response.Content.Headers.ContentType?.MediaType?.EndsWith("xml", StringComparison.Ordinal) == true;
        var shown = isXml ? Encoding.UTF8.GetString(body) : $"{body.Length} bytes";
        trace?.Invoke($"{CallLog.Answer}{(int)response.StatusCode} {Header("Location")} {shown}");
        return new EsclAnswer(response.StatusCode, body, Header("Location"));
    }
}
