using System.Text.Json.Serialization;

namespace ScanStation.Scanning.Hosting;

/// <summary>What the station and a scan host say to each other. A host takes one order, answers it and ends.</summary>
[JsonDerivedType(typeof(ListOrder), "list")]
[JsonDerivedType(typeof(ScanOrder), "scan")]
[JsonDerivedType(typeof(PageKept), "kept")]
[JsonDerivedType(typeof(CancelOrder), "cancel")]
[JsonDerivedType(typeof(StepBegun), "step")]
[JsonDerivedType(typeof(Listed), "listed")]
[JsonDerivedType(typeof(Configured), "configured")]
[JsonDerivedType(typeof(PageFollows), "page")]
[JsonDerivedType(typeof(Warned), "warned")]
[JsonDerivedType(typeof(Traced), "traced")]
[JsonDerivedType(typeof(Finished), "finished")]
[JsonDerivedType(typeof(Failed), "failed")]
[JsonDerivedType(typeof(StartHost), "start")]
[JsonDerivedType(typeof(EndHost), "end")]
[JsonDerivedType(typeof(HostStarted), "started")]
[JsonDerivedType(typeof(HostEnded), "ended")]
internal abstract record HostMessage
{
    // From the station.
    internal sealed record ListOrder(DriverKind Driver) : HostMessage;

    internal sealed record ScanOrder(DriverKind Driver, ScanRequest Request) : HostMessage;

    internal sealed record PageKept : HostMessage;

    internal sealed record CancelOrder : HostMessage;

    // From the host.
    internal sealed record StepBegun(ScanStep Step) : HostMessage;

    internal sealed record Listed(IReadOnlyList<ScannerInfo> Scanners) : HostMessage;

    internal sealed record Configured(ScannerSetup Setup) : HostMessage;

    /// <summary>The page's pixels follow this message, raw.</summary>
    internal sealed record PageFollows(int Width, int Height) : HostMessage;

    internal sealed record Warned(ScanNotice Warning) : HostMessage;

    internal sealed record Traced(string Line) : HostMessage;

    internal sealed record Finished : HostMessage;

    internal sealed record Failed(ScanFault Fault, ScanNotice Notice) : HostMessage;

    // Between the service and its helper. No path is sent, so the helper starts nothing but its own hosts.
    internal sealed record StartHost(HostKind Kind, string PipeName) : HostMessage;

    internal sealed record EndHost(TimeSpan TimeToClose) : HostMessage;

    internal sealed record HostStarted(int ProcessId) : HostMessage;

    internal sealed record HostEnded : HostMessage;
}

internal enum DriverKind
{
    Twain,

    /// <summary>TWAIN through twain_32.dll.</summary>
    LegacyTwain,
    Sane,
}

[JsonSerializable(typeof(HostMessage))]
[JsonSourceGenerationOptions(RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
internal sealed partial class HostJson : JsonSerializerContext;
