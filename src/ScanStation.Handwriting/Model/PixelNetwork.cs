using System.Collections.Concurrent;
using ScanStation.Handwriting.Model.Features;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Networks;

namespace ScanStation.Handwriting.Model;

/// <summary>Six convolutions and two fully connected layers over a <see cref="LetterPicture"/>.</summary>
internal sealed class PixelNetwork
{
    private const int Convolutions = 6;

    private readonly ConcurrentBag<Room> spareRooms = [];
    private readonly Network fullyConnected;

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

        fullyConnected = new Network(Layers[Convolutions..]);
    }

    public Convolution[] Stages { get; }

    public Layer[] Layers => Array.ConvertAll(Stages, stage => stage.Layer);

    public Room NewRoom() => new(
        Array.ConvertAll(Stages, stage => new int[stage.FramedLength]),
        Array.ConvertAll(Stages, stage => new float[stage.Rows * stage.Layer.Outputs]));

    /// <summary>Returns the scores of the <see cref="LetterOutputs"/> for each picture. Safe on any thread.</summary>
    /// <param name="draw">Writes the picture with this number.</param>
    public float[][] Run(int pictures, Action<int, Span<float>> draw)
    {
        var room = spareRooms.TryTake(out var spare) ? spare : NewRoom();
        void Convolve(int i, Span<float> features)
        {
            using var scratch = Scratch.Of(LetterPicture.Count, out Span<float> picture);
            draw(i, picture);
            RunFirst(Convolutions, picture, room)[..features.Length].CopyTo(features);
        }

        var scores = new float[pictures][];
        fullyConnected.Run(pictures, Convolve, (i, outputs) => scores[i] = outputs[..LetterOutputs.Count].ToArray());
        spareRooms.Add(room);
        return scores;
    }

    /// <summary>Returns the scores for one picture, and leaves what each stage gave out in the room.</summary>
    public Span<float> Run(Span<float> picture, Room room) =>
        RunFirst(Stages.Length, picture, room)[..LetterOutputs.Count];

    private Span<float> RunFirst(int stages, Span<float> picture, Room room)
    {
        for (var i = 0; i < stages; i++)
        {
            Stages[i].Apply(i == 0 ? picture : room.Outputs[i - 1], room.Framed[i], room.Outputs[i]);
        }

        return room.Outputs[stages - 1];
    }

    /// <summary>What each stage takes in and gives out, for one thread at a time.</summary>
    internal sealed record Room(int[][] Framed, float[][] Outputs);
}
