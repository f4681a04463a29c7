using System.Globalization;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Accuracy;

/// <summary>A table of percentages in the manual, which measurements are held against.</summary>
internal sealed class DocumentedTable
{
    private readonly List<string[]> rows;
    private readonly double tolerance;

    /// <param name="heading">The table is the first under this heading.</param>
    /// <param name="tolerance">By how large a share a measurement may be worse than the manual says.</param>
    public DocumentedTable(string page, string heading, double tolerance)
    {
        this.tolerance = tolerance;
        rows = File.ReadLines(Path.Combine(Checkout.Root, "docs", page))
            .SkipWhile(line => line != $"## {heading}")
            .SkipWhile(line => !line.StartsWith('|'))
            .TakeWhile(line => line.StartsWith('|'))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1])
            .ToList();
    }

    /// <summary>Whether every figure so far is in the table, and still holds.</summary>
    public bool Holds { get; private set; } = true;

    public void AtLeast(string row, string column, double measured) =>
        Report(row, column, measured, holds: measured >= Stated(row, column) - tolerance);

    public void AtMost(string row, string column, double measured) =>
        Report(row, column, measured, holds: measured <= Stated(row, column) + tolerance);

    private void Report(string row, string column, double measured, bool holds)
    {
        var failure = holds ? "" : $"  FAILS: the manual says {Stated(row, column):P1}";
        Console.WriteLine($"{row}, {column}: {measured:P1}{failure}");
        Holds &= holds;
    }

    /// <summary>Not a number where the table lacks the figure, so that every comparison fails.</summary>
    private double Stated(string row, string column)
    {
        var place = rows.Count > 0 ? Array.IndexOf(rows[0], column) : -1;
        var cell = rows.Find(cells => cells[0].Contains(row, StringComparison.Ordinal))?.ElementAtOrDefault(place);
        return double.TryParse(cell?.TrimEnd('%'), CultureInfo.InvariantCulture, out var percent)
            ? percent / 100
            : double.NaN;
    }
}
