using System.Buffers.Binary;
using System.Text.Json;

namespace ScanStation.Scanning.Hosting;

/// <summary>Messages over a pipe: each is its length in four bytes, then JSON.</summary>
internal sealed class HostChannel(Stream pipe)
{
    /// <summary>
    /// The host runs foreign code, with fewer rights than the service, so its word is not taken on trust.
    /// </summary>
    private const int LargestMessageBytes = 1 << 20;

    private readonly Lock writing = new();

    public void Send(HostMessage message, ReadOnlySpan<byte> pixels = default)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(message, HostJson.Default.HostMessage);
        var frame = new byte[sizeof(int) + json.Length];
        BinaryPrimitives.WriteInt32LittleEndian(frame, json.Length);
        json.CopyTo(frame, sizeof(int));
        lock (writing)
        {
            pipe.Write(frame);
            if (!pixels.IsEmpty)
            {
                pipe.Write(pixels);
            }
        }
    }

    /// <exception cref="IOException">The other side has gone, or talks nonsense.</exception>
    public async Task<HostMessage> ReceiveAsync(CancellationToken cancellation)
    {
        var prefix = new byte[sizeof(int)];
        await pipe.ReadExactlyAsync(prefix, cancellation);
        var length = BinaryPrimitives.ReadInt32LittleEndian(prefix);
        if (length is <= 0 or > LargestMessageBytes)
        {
            throw new IOException($"A message cannot have {length} bytes.");
        }

        var json = new byte[length];
        await pipe.ReadExactlyAsync(json, cancellation);
        try
        {
            return JsonSerializer.Deserialize(json, HostJson.Default.HostMessage) ?? throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            throw new IOException("A message cannot be read.", error);
        }
    }

    public async Task<RawPage> ReceivePageAsync(HostMessage.PageFollows size, CancellationToken cancellation)
    {
        var page = RawPage.Allocate(size.Width, size.Height);
        await pipe.ReadExactlyAsync(page.Pixels, cancellation);
        return page;
    }
}
