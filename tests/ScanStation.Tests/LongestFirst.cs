using ScanStation.Tests.Installer;
using ScanStation.Tests.Web;
using Xunit.Abstractions;

[assembly: TestCollectionOrderer("ScanStation.Tests.LongestFirst", "ScanStation.Tests")]

namespace ScanStation.Tests;

/// <summary>The installer and the browser take minutes each, and would leave a core idle if they came last.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderByDescending(one => one.DisplayName is nameof(MsiTests) or nameof(BrowserTest));
}
