namespace ScanStation.Scanning.Twain.Binding;

// The numbers of TWAIN 2.4, as far as they are used here.

/// <summary>DAT_: what a call is about. Those from 0x100 to 0x1ff belong to the image group.</summary>
internal enum Dat : ushort
{
    Capability = 0x0001,
    Event = 0x0002,
    Identity = 0x0003,
    Parent = 0x0004,
    PendingXfers = 0x0005,
    SetupMemXfer = 0x0006,
    Status = 0x0008,
    UserInterface = 0x0009,
    Callback = 0x0010,
    Callback2 = 0x0012,
    ImageInfo = 0x0101,
    ImageLayout = 0x0102,
    ImageMemXfer = 0x0103,
    ImageNativeXfer = 0x0104,
    EntryPoint = 0x0403,
}

/// <summary>MSG_: what a call does, or what a source announces.</summary>
internal enum Msg : ushort
{
    Null = 0x0000,
    Get = 0x0001,
    GetCurrent = 0x0002,
    GetFirst = 0x0004,
    GetNext = 0x0005,
    Set = 0x0006,
    Reset = 0x0007,
    XferReady = 0x0101,
    CloseDsRequest = 0x0102,
    CloseDsOk = 0x0103,
    OpenDsm = 0x0301,
    CloseDsm = 0x0302,
    OpenDs = 0x0401,
    CloseDs = 0x0402,
    DisableDs = 0x0501,
    EnableDs = 0x0502,
    ProcessEvent = 0x0601,
    EndXfer = 0x0701,
    StopFeeder = 0x0702,
    RegisterCallback = 0x0902,
    ResetAll = 0x0a01,
}

/// <summary>TWRC_</summary>
internal enum ReturnCode : ushort
{
    Success = 0,
    Failure = 1,
    CheckStatus = 2,
    Cancel = 3,
    DsEvent = 4,
    NotDsEvent = 5,
    XferDone = 6,
    EndOfList = 7,
    Busy = 10,
    ScannerLocked = 11,
}

/// <summary>TWCC_: why a call failed.</summary>
internal enum Condition : ushort
{
    None = 0,
    CriticalFailure = 1,
    LowMemory = 2,
    NoSource = 3,
    MaxConnections = 4,
    OperationError = 5,
    BadProtocol = 9,
    BadValue = 10,
    SequenceError = 11,
    BadDestination = 12,
    CapabilityUnsupported = 13,
    PaperJam = 20,
    PaperDoubleFeed = 21,
    DeviceOffline = 23,
    Interlock = 24,
    DamagedCorner = 25,
    FocusError = 26,
    TooLight = 27,
    TooDark = 28,
    NoMedia = 29,
}

/// <summary>TWON_: how a capability's values are laid out.</summary>
internal enum Container : ushort
{
    Array = 3,
    Enumeration = 4,
    OneValue = 5,
    Range = 6,
    DontCare = 0xffff,
}

/// <summary>TWTY_</summary>
internal enum ItemType : ushort
{
    Int8,
    Int16,
    Int32,
    UInt8,
    UInt16,
    UInt32,
    Bool,
    Fix32,
}
