using System.Runtime.CompilerServices;
using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Twain;

/// <summary>Gets and sets a source's capabilities as plain numbers, whatever container and item type it uses.</summary>
internal sealed unsafe class Capabilities(TwainSource source)
{
    // Where the fields lie in each kind of container. All begin with the item type.
    private const int ValueOffset = 2;
    private const int CountOffset = 2;
    private const int ArrayItemsOffset = 6;
    private const int CurrentIndexOffset = 6;
    private const int EnumerationItemsOffset = 14;
    private const int RangeCurrentOffset = 18;

    /// <summary>The current value, or null if the source does not say.</summary>
    public double? this[Cap cap] => Read(cap)?.Value;

    public void ResetAll()
    {
        var all = new TwCapability { Cap = Cap.SupportedCaps, Container = Container.DontCare };
        if (source.Call(Dat.Capability, Msg.ResetAll, ref all).Succeeded && all.Handle != 0)
        {
            source.Memory.Free(all.Handle);
        }
    }

    /// <summary>
    /// Asks for a value. The answer proves nothing, since drivers substitute in silence: read it back.
    /// </summary>
    /// <param name="usualType">The specification's item type. The one in the driver's own reply goes first.</param>
    public void Set(Cap cap, ItemType usualType, double value, Container container = Container.OneValue)
    {
        var type = Read(cap)?.Type ?? usualType;
        var handle = source.Memory.Allocate(ArrayItemsOffset + sizeof(int));
        var data = (byte*)source.Memory.Lock(handle);
        Unsafe.WriteUnaligned(data, type);
        var item = data + ValueOffset;
        if (container == Container.Array)
        {
            Unsafe.WriteUnaligned(data + CountOffset, 1);
            item = data + ArrayItemsOffset;
        }

        var bits = type == ItemType.Fix32 ? Unsafe.BitCast<TwFix32, int>(TwFix32.From(value)) : (int)value;
        Unsafe.WriteUnaligned(item, bits);
        source.Memory.Unlock(handle);

        var capability = new TwCapability { Cap = cap, Container = container, Handle = handle };
        source.Call(Dat.Capability, Msg.Set, ref capability);
        CallLog.Note($"asked={value}");
        source.Memory.Free(handle);
    }

    private static Answer? CurrentItem(Container container, byte* data)
    {
        var type = Unsafe.ReadUnaligned<ItemType>(data);
        var count = Unsafe.ReadUnaligned<uint>(data + CountOffset);
        switch (container)
        {
            case Container.OneValue:
                return ReadItem(type, data + ValueOffset, 0);
            case Container.Range:
                return ReadItem(type, data + RangeCurrentOffset, 0);
            case Container.Array when count > 0:
                return ReadItem(type, data + ArrayItemsOffset, 0);
            case Container.Enumeration:
                var current = Unsafe.ReadUnaligned<uint>(data + CurrentIndexOffset);
                return current < count ? ReadItem(type, data + EnumerationItemsOffset, current) : null;
            default:
                return null;
        }
    }

    private static Answer? ReadItem(ItemType type, byte* items, uint index)
    {
        double? value = type switch
        {
            ItemType.Int8 => (sbyte)items[index],
            ItemType.UInt8 => items[index],
            ItemType.Int16 => Unsafe.ReadUnaligned<short>((short*)items + index),
            ItemType.UInt16 => Unsafe.ReadUnaligned<ushort>((ushort*)items + index),
            ItemType.Bool => Math.Sign(Unsafe.ReadUnaligned<ushort>((ushort*)items + index)),
            ItemType.Int32 => Unsafe.ReadUnaligned<int>((int*)items + index),
            ItemType.UInt32 => Unsafe.ReadUnaligned<uint>((uint*)items + index),
            ItemType.Fix32 => Unsafe.ReadUnaligned<TwFix32>((TwFix32*)items + index).Value,
            _ => null,
        };
        return value is null ? null : new Answer(type, value.Value);
    }

    // Some drivers answer only one of the two questions.
    private Answer? Read(Cap cap) => Ask(cap, Msg.GetCurrent) ?? Ask(cap, Msg.Get);

    private Answer? Ask(Cap cap, Msg question)
    {
        var answer = new TwCapability { Cap = cap, Container = Container.DontCare };
        if (!source.Call(Dat.Capability, question, ref answer).Succeeded || answer.Handle == 0)
        {
            return null;
        }

        var container = answer.Container;
        var item = source.Memory.Consume(answer.Handle, data => CurrentItem(container, (byte*)data));
        CallLog.Note($"{container}/{item?.Type}={item?.Value}");
        return item;
    }

    private readonly record struct Answer(ItemType Type, double Value);
}
