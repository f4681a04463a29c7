namespace ScanStation.Scanning.Twain.Binding;

/// <summary>How a TWAIN call ended.</summary>
internal readonly record struct Reply(ReturnCode Code, Condition Condition = Condition.None)
{
    public bool Succeeded => Code == ReturnCode.Success;

    /// <param name="action">What was being done.</param>
    public void Require(ScanNotice action)
    {
        if (!Succeeded)
        {
            throw ToException(action);
        }
    }

    public ScanException ToException(ScanNotice action) => (Code, Condition) switch
    {
        (ReturnCode.Cancel, _) => ScanException.Of(ScanFault.Cancelled),
        (ReturnCode.Busy or ReturnCode.ScannerLocked, _) => ScanException.Of(ScanFault.Busy),
        (_, Condition.MaxConnections) => ScanException.Of(ScanFault.Busy),
        (_, Condition.DeviceOffline or Condition.NoSource) => ScanException.Of(ScanFault.Offline),
        (_, Condition.PaperJam) => ScanException.Of(ScanFault.Jam),
        (_, Condition.PaperDoubleFeed) => ScanException.Of(ScanFault.DoubleFeed),
        (_, Condition.Interlock) => ScanException.Of(ScanFault.CoverOpen),
        (_, Condition.NoMedia) => ScanException.Of(ScanFault.FeederEmpty),
        _ => new ScanException(ScanFault.Driver, new ScanNotice(NoticeKind.DriverCouldNot, action, Cause)),
    };

    private ScanNotice Cause => Condition switch
    {
        Condition.OperationError => NoticeKind.BecauseUnknown,
        Condition.LowMemory => NoticeKind.BecauseMemory,
        Condition.DamagedCorner => NoticeKind.BecauseCorner,
        Condition.FocusError => NoticeKind.BecauseFocus,
        Condition.TooLight => NoticeKind.BecauseTooLight,
        Condition.TooDark => NoticeKind.BecauseTooDark,
        _ => new ScanNotice(NoticeKind.BecauseCode, (int)Code, (int)Condition),
    };
}
