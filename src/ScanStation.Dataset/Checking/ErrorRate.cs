namespace ScanStation.Dataset.Checking;

/// <summary>The share of wrong labels in a random draw, with the 95% interval of Wilson's score method.</summary>
internal sealed record ErrorRate(int Judged, int Wrong)
{
    private const double Z = 1.959964;

    public double Share => (double)Wrong / Judged;

    public double Least => Math.Max(0, Centre - HalfWidth);

    public double Most => Math.Min(1, Centre + HalfWidth);

    private double Centre => (Wrong + Z * Z / 2) / (Judged + Z * Z);

    private double HalfWidth => Z * Math.Sqrt(Wrong * (1 - Share) + Z * Z / 4) / (Judged + Z * Z);

    /// <summary>Null where none of the kind was judged.</summary>
    public static ErrorRate? Of(IEnumerable<SpotItem> items, SpotKind kind)
    {
        var judged = items.Where(item => item.Kind == kind && item.IsWrong is not null).ToList();
        return judged.Count == 0 ? null : new ErrorRate(judged.Count, judged.Count(item => item.IsWrong == true));
    }

    public static string Percent(double share) => FormattableString.Invariant($"{100 * share:0.0}%");
}
