namespace ScanStation.Scanning.Twain.Binding;

/// <summary>How a TWAIN call ended.</summary>
internal readonly record struct Reply(ReturnCode Code, Condition Condition = Condition.None)
{
    public bool Succeeded => Code == ReturnCode.Success;

    /// <param name="action">What was being done, such as "open the scanner".</param>
    public void Require(string action)
    {
        if (!Succeeded)
        {
            throw ToException(action);
        }
    }

    public ScanException ToException(string action) => (Code, Condition) switch
    {
        (ReturnCode.Cancel, _) => ScanException.Of(ScanFault.Cancelled),
        (ReturnCode.Busy or ReturnCode.ScannerLocked, _) => ScanException.Of(ScanFault.Busy),
        (_, Condition.MaxConnections) => ScanException.Of(ScanFault.Busy),
        (_, Condition.DeviceOffline or Condition.NoSource) => ScanException.Of(ScanFault.Offline),
        (_, Condition.PaperJam) => ScanException.Of(ScanFault.Jam),
        (_, Condition.PaperDoubleFeed) => ScanException.Of(ScanFault.DoubleFeed),
        (_, Condition.Interlock) => ScanException.Of(ScanFault.CoverOpen),
        (_, Condition.NoMedia) => ScanException.Of(ScanFault.FeederEmpty),
        _ => new ScanException(ScanFault.Driver, $"The driver could not {action}: {Cause}."),
    };

    private string Cause => Condition switch
    {
        Condition.OperationError => "it gives no reason, so look for a jam, an open cover or an empty feeder",
        Condition.LowMemory => "it is out of memory",
        Condition.DamagedCorner => "the sheet has a damaged corner",
        Condition.FocusError => "the scanner cannot focus",
        Condition.TooLight => "the sheet is too light",
        Condition.TooDark => "the sheet is too dark",
        _ => $"TWAIN return code {(int)Code}, condition code {(int)Condition}",
    };
}
