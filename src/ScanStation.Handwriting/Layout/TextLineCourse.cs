using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Layout;

/// <summary>Where one line of a paragraph runs, and how far ink lies from it.</summary>
/// <param name="Height">The typical body height, in which distances and lengths here are measured.</param>
internal sealed record TextLineCourse(Ridge Ridge, int Height)
{
    /// <summary>
    /// Stems rise further than legs fall, so a distance above a line counts for less than one below it.
    /// </summary>
    private const double AboveWeight = 0.85;

    public double Distance(double x, double y)
    {
        var below = (y - Ridge.YAt(x)) / Height;
        return below > 0 ? below : -AboveWeight * below;
    }

    /// <summary>For each index of a body's nodes, the length of those before it times their distance.</summary>
    public double[] RunningCost(StrokeGraph graph) => Running(graph, node => Distance(node.Centre.X, node.Centre.Y));

    /// <summary>For each index of a body's nodes, the length of those before it.</summary>
    public double[] RunningLength(StrokeGraph graph) => Running(graph, _ => 1);

    private double[] Running(StrokeGraph graph, Func<StrokeNode, double> weight)
    {
        var running = new double[graph.Nodes.Length + 1];
        foreach (var node in graph.Nodes)
        {
            running[node.Index + 1] = running[node.Index] + (double)node.Length / Height * weight(node);
        }

        return running;
    }
}
