using System.Text.Json;
using System.Text.Json.Serialization;

namespace ScanStation.Script.Messages;

/// <summary>
/// Something to tell a person, in no language yet. <see cref="Say"/> has one for each key of English.resx.
/// </summary>
/// <param name="Values">Each is a text, a number or another message.</param>
[JsonConverter(typeof(MessageAsEnglish))]
internal sealed record Message(string Key, IReadOnlyList<object?> Values)
{
    /// <summary>The words for an enum's value, whose key is as in <c>PageStatus.Review</c>.</summary>
    public static Message Of(Enum kind, params IReadOnlyList<object?> values) =>
        new($"{kind.GetType().Name}.{kind}", values);

    /// <summary>With commas between. Past the most, it only counts them.</summary>
    public static Message List<T>(IEnumerable<T> items, int most = int.MaxValue)
    {
        var all = items.ToList();
        var named = Join(all.Take(most), Say.WithComma);
        return all.Count > most ? Say.AndMore(named, all.Count - most) : named;
    }

    /// <param name="both">A message with two values, such as <see cref="Say.And"/>.</param>
    public static Message Join<T>(IEnumerable<T> items, Func<object?, object?, Message> both) => items
        .Select(item => item as Message ?? Say.Verbatim(item))
        .DefaultIfEmpty(Say.Verbatim(""))
        .Aggregate((joined, next) => both(joined, next));

    /// <summary>Puts one text in place of another within its values, as a file's name for its copy's.</summary>
    public Message Replace(string text, string other) => this with
    {
        Values = [.. Values.Select(value => value switch
        {
            string given => given.Replace(text, other, StringComparison.Ordinal),
            Message inner => inner.Replace(text, other),
            _ => value,
        })],
    };

    public bool Equals(Message? other) => Key == other?.Key && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => Key.GetHashCode(StringComparison.Ordinal);

    /// <summary>In English, for the terminal, the logs and the JSON of the commands.</summary>
    public override string ToString() => Language.English[this];
}

/// <summary>Writes a message as its English. It reads that back as it stands, and a stored one whole.</summary>
internal class MessageAsEnglish : JsonConverter<Message>
{
    public override Message Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var value = ValueOf(JsonElement.ParseValue(ref reader));
        return value as Message ?? Say.Verbatim(value);
    }

    public override void Write(Utf8JsonWriter writer, Message value, JsonSerializerOptions options) =>
        writer.WriteStringValue($"{value}");

    private static object? ValueOf(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Array => new Message($"{json[0]}", [.. json.EnumerateArray().Skip(1).Select(ValueOf)]),
        JsonValueKind.Number when json.TryGetInt32(out var whole) => whole,
        JsonValueKind.Number => json.GetDouble(),
        _ => json.GetString(),
    };
}

/// <summary>Stores a message as an array of its key and its values, so that it can be shown in any language.</summary>
internal sealed class MessageAsKey : MessageAsEnglish
{
    public override void Write(Utf8JsonWriter writer, Message value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize<object?[]>(writer, [value.Key, .. value.Values], options);
}
