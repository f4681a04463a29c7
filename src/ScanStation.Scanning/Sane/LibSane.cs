using System.Runtime.InteropServices;

namespace ScanStation.Scanning.Sane;

/// <summary>The C interface of the SANE standard, version 1.</summary>
internal static unsafe partial class LibSane
{
    public const string Library = "libsane.so.1";

    public enum Status
    {
        Good,
        Unsupported,
        Cancelled,
        DeviceBusy,
        Invalid,
        EndOfFile,
        Jammed,
        NoDocuments,
        CoverOpen,
        IoError,
        NoMemory,
        AccessDenied,
    }

    public enum ValueKind
    {
        Bool,
        Int,
        Fixed,
        String,
    }

    public enum Constraint
    {
        None,
        Range,
        WordList,
        StringList,
    }

    public enum Frame
    {
        Grey,
        Rgb,
        Red,
        Green,
        Blue,
    }

    public enum OptionAction
    {
        Get,
        Set,
    }

    [LibraryImport(Library, EntryPoint = "sane_init")]
    public static partial Status Init(out int version, nint authorize);

    [LibraryImport(Library, EntryPoint = "sane_exit")]
    public static partial void Exit();

    [LibraryImport(Library, EntryPoint = "sane_get_devices")]
    public static partial Status GetDevices(out Device** devices, int localOnly);

    [LibraryImport(Library, EntryPoint = "sane_open", StringMarshalling = StringMarshalling.Utf8)]
    public static partial Status Open(string name, out nint handle);

    [LibraryImport(Library, EntryPoint = "sane_close")]
    public static partial void Close(nint handle);

    [LibraryImport(Library, EntryPoint = "sane_get_option_descriptor")]
    public static partial OptionDescriptor* GetOptionDescriptor(nint handle, int option);

    [LibraryImport(Library, EntryPoint = "sane_control_option")]
    public static partial Status ControlOption(
        nint handle, int option, OptionAction action, Span<byte> value, out int info);

    [LibraryImport(Library, EntryPoint = "sane_start")]
    public static partial Status Start(nint handle);

    [LibraryImport(Library, EntryPoint = "sane_get_parameters")]
    public static partial Status GetParameters(nint handle, out Parameters parameters);

    [LibraryImport(Library, EntryPoint = "sane_read")]
    public static partial Status Read(nint handle, Span<byte> data, int capacity, out int length);

    [LibraryImport(Library, EntryPoint = "sane_cancel")]
    public static partial void Cancel(nint handle);

    public static string Text(nint text) => Marshal.PtrToStringUTF8(text) ?? "";

    /// <param name="action">What was being done, such as "open the scanner".</param>
    public static void Require(this Status status, ScanNotice action)
    {
        if (status == Status.Good)
        {
            return;
        }

        throw status switch
        {
            Status.Cancelled => ScanException.Of(ScanFault.Cancelled),
            Status.DeviceBusy => ScanException.Of(ScanFault.Busy),
            Status.Jammed => ScanException.Of(ScanFault.Jam),
            Status.NoDocuments => ScanException.Of(ScanFault.FeederEmpty),
            Status.CoverOpen => ScanException.Of(ScanFault.CoverOpen),
            Status.IoError => ScanException.Of(ScanFault.Offline),
            Status.AccessDenied => new ScanException(ScanFault.Refused, NoticeKind.AccessDenied),
            _ => new ScanException(
                ScanFault.Driver, new ScanNotice(NoticeKind.DriverCouldNot, action, Text(Describe(status)))),
        };
    }

    [LibraryImport(Library, EntryPoint = "sane_strstatus")]
    private static partial nint Describe(Status status);

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct Device(nint Name, nint Vendor, nint Model, nint Type);

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct OptionDescriptor(
        nint Name,
        nint Title,
        nint Description,
        ValueKind Kind,
        int Unit,
        int Size,
        int Flags,
        Constraint Constraint,
        nint Allowed);

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct Parameters(
        Frame Format, int IsLastFrame, int BytesPerLine, int PixelsPerLine, int Lines, int Depth);
}
