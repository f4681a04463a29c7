using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using static ScanStation.Scanning.Sane.LibSane;

namespace ScanStation.Scanning.Sane;

/// <summary>An active option of an open device. Its values are text: <c>yes</c>, <c>300</c>, <c>Color</c>.</summary>
internal sealed unsafe class SaneOption(nint device, int number, OptionDescriptor descriptor)
{
    private const int Readable = 4;
    private const int Inactive = 32;
    private const double FixedOne = 65536;

    public string Name { get; } = Text(descriptor.Name);

    /// <summary>The values on offer, for an option that takes one of a list of words.</summary>
    public List<string> Choices
    {
        get
        {
            var choices = new List<string>();
            if (descriptor.Constraint == Constraint.StringList)
            {
                for (var choice = (nint*)descriptor.Allowed; *choice != 0; choice++)
                {
                    choices.Add(Text(*choice));
                }
            }

            return choices;
        }
    }

    /// <summary>Null unless the option takes a range of numbers.</summary>
    public double? Maximum =>
        descriptor.Constraint == Constraint.Range ? ((int*)descriptor.Allowed)[1] / Scale : null;

    private double Scale => descriptor.Kind == ValueKind.Fixed ? FixedOne : 1;

    /// <summary>The options that hold one value and apply now. Setting any may change which those are.</summary>
    public static List<SaneOption> All(nint device)
    {
        var options = new List<SaneOption>();

        // Option 0 only counts the others.
        for (var number = 1; GetOptionDescriptor(device, number) is var found && found != null; number++)
        {
            var holdsOneValue = found->Kind == ValueKind.String ||
                (found->Kind < ValueKind.String && found->Size == sizeof(int));
            if (holdsOneValue && (found->Flags & (Readable | Inactive)) == Readable)
            {
                options.Add(new SaneOption(device, number, *found));
            }
        }

        return options;
    }

    public string? Read()
    {
        var value = new byte[descriptor.Size + sizeof(int)];
        if (Control(OptionAction.Get, value) != Status.Good)
        {
            return null;
        }

        CallLog.Note(TextOf(value));
        return TextOf(value);
    }

    public bool TrySet(double value) => Send(BitConverter.GetBytes((int)Math.Round(value * Scale)));

    public bool TrySet(string text)
    {
        if (descriptor.Kind == ValueKind.String)
        {
            var value = new byte[descriptor.Size];
            return Encoding.UTF8.TryGetBytes(text, value.AsSpan(..^1), out _) && Send(value);
        }

        return text.ToLowerInvariant() switch
        {
            "yes" or "true" => TrySet(1),
            "no" or "false" => TrySet(0),
            _ => double.TryParse(text, CultureInfo.InvariantCulture, out var value) && TrySet(value),
        };
    }

    private string TextOf(byte[] value)
    {
        var word = MemoryMarshal.Read<int>(value);
        return descriptor.Kind switch
        {
            ValueKind.String => Encoding.UTF8.GetString(value, 0, value.IndexOf((byte)0)),
            ValueKind.Bool => word == 0 ? "no" : "yes",
            _ => (word / Scale).ToString("0.###", CultureInfo.InvariantCulture),
        };
    }

    private bool Send(byte[] value)
    {
        var asked = TextOf([.. value, 0, 0, 0, 0]);
        var status = Control(OptionAction.Set, value);
        CallLog.Note($"asked={asked}");
        return status == Status.Good;
    }

    private Status Control(OptionAction action, byte[] value) =>
        CallLog.Of($"sane_control_option/{action}/{Name}", () => ControlOption(device, number, action, value, out _));
}
