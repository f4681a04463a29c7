namespace ScanStation.Imaging;

/// <summary>The widest vectors that a loop may use, so that one processor can compare the ways of the others.</summary>
internal enum VectorWidth
{
    None,
    Bits256,
    Bits512,
}
