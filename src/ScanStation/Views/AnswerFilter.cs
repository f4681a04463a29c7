using ScanStation.Dataset.Statistics;

namespace ScanStation.Views;

/// <summary>A list to choose from for each question.</summary>
/// <param name="Where">What is chosen, each as FIELD=VALUE.</param>
/// <param name="Id">Sets the lists apart from others on the same page.</param>
internal sealed record AnswerFilter(IEnumerable<Field> Fields, IEnumerable<string?> Where, string Id = "where");
