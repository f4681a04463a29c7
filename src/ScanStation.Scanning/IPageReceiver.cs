namespace ScanStation.Scanning;

internal interface IPageReceiver
{
    /// <summary>Comes before the first page, and again if the start is retried.</summary>
    void Configured(ScannerSetup setup);

    /// <summary>Must return only once the page is safe on disk: the next is not asked for until then.</summary>
    /// <exception cref="ScanException">The page cannot be kept, which ends the scan.</exception>
    void Keep(RawPage page);

    /// <summary>The same for a picture or a PDF as a network scanner sent it. Returns how many pages it has.</summary>
    int Keep(byte[] file, string extension) => throw new NotSupportedException("A scan host hands over pixels only.");

    /// <summary>Something that does not stop the scan, but that a person should know.</summary>
    void Warn(ScanNotice warning);

    /// <summary>A line of the <see cref="CallLog"/>, in a test.</summary>
    void Trace(string line)
    {
    }
}
