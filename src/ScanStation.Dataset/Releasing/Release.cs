using System.Text.Json.Serialization;
using ScanStation.Store.Gating;

namespace ScanStation.Dataset.Releasing;

/// <summary>A frozen dataset, as the station lists it.</summary>
/// <param name="Bytes">Of its zip.</param>
/// <param name="Sha256">Of its zip.</param>
/// <param name="ErasedAt">When a withdrawal or a refusal erased it; null while it is held.</param>
/// <param name="Withheld">Whether the consent of one of its writers is in question just now.</param>
internal sealed record Release(
    string Version,
    string Title,
    string Licence,
    IReadOnlyList<string> Authors,
    string Format,
    DateTime CreatedAt,
    int Writers,
    int Samples,
    long Bytes,
    string Sha256,
    IReadOnlyList<Message> Warnings,
    DateTime? ErasedAt = null,
    bool Withheld = false)
{
    public ReleaseDetails Details { get; init; } = new();

    public static string ZipPath(string version) => $"{Releases.Folder}/release-{version}.zip";
}

/// <summary>A release's record, with whose writing it holds.</summary>
internal sealed record StoredRelease(
    Release Release, IReadOnlyList<string> WriterDigests, IReadOnlyList<string> PageIds)
{
    [JsonIgnore]
    public Contents Contents => new(WriterDigests, PageIds);
}
