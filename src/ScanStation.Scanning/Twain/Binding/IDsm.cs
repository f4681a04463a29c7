namespace ScanStation.Scanning.Twain.Binding;

/// <summary>TWAIN's data source manager, which has one function: <c>DSM_Entry</c>.</summary>
internal interface IDsm
{
    /// <param name="origin">The application's identity.</param>
    /// <param name="destination">A source's identity, or zero for the manager itself.</param>
    ushort Entry(nint origin, nint destination, uint group, ushort dat, ushort msg, nint data);
}
