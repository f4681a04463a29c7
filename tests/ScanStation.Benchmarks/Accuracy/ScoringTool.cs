using System.Text.Json;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Accuracy;

/// <summary>The programs that come with the reference data, and share no code with the product.</summary>
internal static class ScoringTool
{
    public static ProgramResult Run(string name, params IEnumerable<string> arguments) =>
        new ChildProgram(Needs.Shared($"tools/{name}"), arguments).Finish().Expect(0);

    /// <summary>Runs a tool that prints one JSON object, and returns its numbers.</summary>
    public static Dictionary<string, double> Figures(string name, params IEnumerable<string> arguments) =>
        Run(name, arguments).Json.EnumerateObject()
            .Where(figure => figure.Value.ValueKind == JsonValueKind.Number)
            .ToDictionary(figure => figure.Name, figure => figure.Value.GetDouble());
}
