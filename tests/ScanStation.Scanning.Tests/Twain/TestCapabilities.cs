using System.Runtime.InteropServices;
using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Tests.Twain;

/// <summary>
/// The test source's capabilities. It starts as another program left it: grey, 200 DPI, all features on.
/// </summary>
internal sealed class TestCapabilities(MovableMemory memory, Func<Quirk, bool> has)
{
    private readonly Dictionary<Cap, (ItemType Type, int Value)> values = new()
    {
        [Cap.UiControllable] = (ItemType.Bool, 1),
        [Cap.DeviceOnline] = (ItemType.Bool, 1),
        [Cap.Indicators] = (ItemType.Bool, 1),
        [Cap.FeederEnabled] = (ItemType.Bool, 0),
        [Cap.FeederLoaded] = (ItemType.Bool, 1),
        [Cap.DuplexEnabled] = (ItemType.Bool, 1),
        [Cap.DoubleFeedDetectionResponse] = (ItemType.UInt16, 1),
        [Cap.XferCount] = (ItemType.Int16, 1),
        [Cap.XferMech] = (ItemType.UInt16, 0),
        [Cap.XResolution] = (ItemType.Fix32, 200),
        [Cap.YResolution] = (ItemType.Fix32, 200),
        [Cap.PixelType] = (ItemType.UInt16, 1),
        [Cap.BitDepth] = (ItemType.UInt16, 8),
        [Cap.PixelFlavor] = (ItemType.UInt16, 1),
        [Cap.PhysicalWidth] = (ItemType.Fix32, 9),
        [Cap.PhysicalHeight] = (ItemType.Fix32, 14),
        [Cap.AutoDiscardBlankPages] = (ItemType.Int32, -1),
        [Cap.AutomaticColorEnabled] = (ItemType.Bool, 1),
        [Cap.AutomaticDeskew] = (ItemType.Bool, 1),
        [Cap.Filter] = (ItemType.UInt16, 0),
        [Cap.XScaling] = (ItemType.Fix32, 2),

        // Not the specification's type, which the application must follow all the same.
        [Cap.NoiseFilter] = (ItemType.Int32, 1),
    };

    private readonly HashSet<Cap> stuck = [];

    public int this[Cap cap]
    {
        get => values[cap].Value;
        set => values[cap] = (values.TryGetValue(cap, out var old) ? old.Type : ItemType.UInt16, value);
    }

    /// <summary>Makes a capability keep this value whatever it is set to.</summary>
    public void Stick(Cap cap, int value)
    {
        this[cap] = value;
        stuck.Add(cap);
    }

    public void Remove(params Cap[] caps) => Array.ForEach(caps, cap => values.Remove(cap));

    public Reply Handle(Msg msg, nint data)
    {
        var cap = (Cap)Marshal.ReadInt16(data);
        var isRefused = (msg == Msg.Get && has(Quirk.AnswersOnlyGetCurrent)) ||
            (msg == Msg.GetCurrent && has(Quirk.AnswersOnlyGet));
        if (msg == Msg.ResetAll && !has(Quirk.ResetAllFails))
        {
            if (has(Quirk.RemovesDotsAtFactorySettings))
            {
                Stick(Cap.NoiseFilter, 1);
            }

            return default;
        }

        if (isRefused || !values.TryGetValue(cap, out var current))
        {
            return new Reply(ReturnCode.Failure, Condition.CapabilityUnsupported);
        }

        if (msg == Msg.Set)
        {
            return Set(cap, Marshal.ReadInt16(data, 2), memory.Lock(Marshal.ReadIntPtr(data, 4)));
        }

        var (container, bytes) = Pack(current.Type, current.Value);
        Marshal.WriteInt16(data, 2, container);
        Marshal.WriteIntPtr(data, 4, memory.Hold(bytes));
        return default;
    }

    private Reply Set(Cap cap, short container, nint data)
    {
        var wantsArray = cap == Cap.DoubleFeedDetectionResponse;
        if ((ItemType)Marshal.ReadInt16(data) != values[cap].Type || container != (wantsArray ? 3 : 5))
        {
            return new Reply(ReturnCode.Failure, Condition.BadValue);
        }

        if (stuck.Contains(cap))
        {
            return new Reply(has(Quirk.SubstitutesInSilence) ? ReturnCode.Success : ReturnCode.CheckStatus);
        }

        this[cap] = Marshal.ReadInt32(data, wantsArray ? 6 : 2);
        if (cap == Cap.PixelType && !stuck.Contains(Cap.XResolution))
        {
            this[Cap.XResolution] = 200;
        }

        if (cap == Cap.PixelType && has(Quirk.FiltersForEachPixelType))
        {
            (this[Cap.NoiseFilter], this[Cap.Filter]) = (1, 0);
        }

        return default;
    }

    private (short Container, byte[] Bytes) Pack(ItemType type, int value)
    {
        static byte[] Word(int number) => BitConverter.GetBytes(number);
        byte[] Item(int number) => Word(number)[..(type is ItemType.Int32 or ItemType.Fix32 ? 4 : 2)];

        var head = BitConverter.GetBytes((ushort)type);
        if (has(Quirk.AnswersWithEnumerations))
        {
            return (4, [.. head, .. Word(3), .. Word(1), .. Word(0), .. Item(77), .. Item(value), .. Item(99)]);
        }

        if (has(Quirk.AnswersWithRanges))
        {
            return (6, [.. head, .. Word(0), .. Word(999), .. Word(1), .. Word(77), .. Word(value)]);
        }

        // The unused half of a 16-bit item holds junk.
        return has(Quirk.AnswersWithArrays)
            ? ((short)3, [.. head, .. Word(1), .. Item(value)])
            : ((short)5, [.. head, .. Item(value), 0xee, 0xee]);
    }
}
