using System.Collections.Concurrent;

namespace ScanStation.Handwriting.Model;

/// <summary>Six convolutions and two fully connected layers over a <see cref="LetterPicture"/>.</summary>
internal sealed class PixelNetwork
{
    private readonly ConcurrentBag<Room> spareRooms = [];

    public PixelNetwork()
    {
        var outputs = Network.RoundUp(LetterOutputs.Count);
        (int Kernel, int Stride, int Outputs)[] plan =
            [(4, 2, 16), (3, 2, 32), (3, 1, 48), (3, 2, 64), (3, 1, 80), (3, 2, 96), (3, 1, 160), (1, 1, outputs)];
        var (side, channels) = (LetterPicture.Side, LetterPicture.Channels);
        Stages = new Convolution[plan.Length];
        foreach (var (i, step) in plan.Index())
        {
            var isHidden = i < plan.Length - 1;
            Stages[i] = new Convolution(side, channels, step.Kernel, step.Stride, step.Outputs, isRectified: isHidden);
            (side, channels) = (Stages[i].OutSide, step.Outputs);
        }
    }

    public Convolution[] Stages { get; }

    public Layer[] Layers => Array.ConvertAll(Stages, stage => stage.Layer);

    public Room NewRoom() => new(
        Array.ConvertAll(Stages, stage => new int[stage.FramedLength]),
        Array.ConvertAll(Stages, stage => new float[stage.Rows * stage.Layer.Outputs]));

    /// <summary>Returns the scores of the <see cref="LetterOutputs"/>. Safe on any thread.</summary>
    public float[] Run(Span<float> picture)
    {
        var room = spareRooms.TryTake(out var spare) ? spare : NewRoom();
        var scores = Run(picture, room).ToArray();
        spareRooms.Add(room);
        return scores;
    }

    public Span<float> Run(Span<float> picture, Room room)
    {
        for (var i = 0; i < Stages.Length; i++)
        {
            Stages[i].Apply(i == 0 ? picture : room.Outputs[i - 1], room.Framed[i], room.Outputs[i]);
        }

        return room.Outputs[^1].AsSpan(..LetterOutputs.Count);
    }

    /// <summary>What each stage takes in and gives out, for one thread at a time.</summary>
    internal sealed record Room(int[][] Framed, float[][] Outputs);
}
