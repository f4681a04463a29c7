using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace ScanStation.Settings;

/// <summary>Holds settings against the classes that they fill, and names each one that is unknown or bad.</summary>
internal static class SettingsCheck
{
    public static IEnumerable<string> OfMembers(IConfigurationSection section, Type type)
    {
        var members = type.GetProperties().Where(property => property.CanWrite).ToList();
        var names = members.ConvertAll(member => member.Name);
        var unknown =
            from child in section.GetChildren()
            where !names.Contains(child.Key, StringComparer.OrdinalIgnoreCase)
            select $"There is no setting {child.Path}. Beside it there are {string.Join(", ", names)}.";
        return unknown.Concat(members.SelectMany(member =>
            Of(section.GetSection(member.Name), member.PropertyType,
                member.GetCustomAttributes<ValidationAttribute>())));
    }

    private static IEnumerable<string> Of(
        IConfigurationSection setting, Type type, IEnumerable<ValidationAttribute> rules)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (!setting.Exists())
        {
            return rules.OfType<RequiredAttribute>().Select(_ => $"The setting {setting.Path} is missing.");
        }

        if (TypeDescriptor.GetConverter(type).CanConvertFrom(typeof(string)))
        {
            return OfValue(setting, type, rules);
        }

        if (!string.IsNullOrEmpty(setting.Value))
        {
            return [$"The setting {setting.Path} must be a section or a list, not a single value."];
        }

        var itemType = type.GetElementType() ?? type.GenericTypeArguments.LastOrDefault();
        return itemType is null
            ? OfMembers(setting, type)
            : setting.GetChildren().SelectMany(item => Of(item, itemType, []));
    }

    private static IEnumerable<string> OfValue(
        IConfigurationSection setting, Type type, IEnumerable<ValidationAttribute> rules)
    {
        if (setting.Value is null)
        {
            return [$"The setting {setting.Path} must be a single value."];
        }

        if (Parse(setting.Value, type) is not { } value)
        {
            return [$"The setting {setting.Path} is \"{setting.Value}\", but must be {Expected(type)}."];
        }

        return rules.Where(rule => !rule.IsValid(value)).Select(rule => rule switch
        {
            RangeAttribute range =>
                $"The setting {setting.Path} is {value}, but must be from {range.Minimum} to {range.Maximum}.",
            _ => rule.FormatErrorMessage($"The setting {setting.Path}"),
        });
    }

    private static object? Parse(string text, Type type)
    {
        try
        {
            var value = TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text);
            return type.IsEnum && !Enum.IsDefined(type, value!) ? null : value;
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            return null;
        }
    }

    private static string Expected(Type type) => Type.GetTypeCode(type) switch
    {
        _ when type.IsEnum => $"one of {string.Join(", ", Enum.GetNames(type))}",
        TypeCode.Boolean => "true or false",
        TypeCode.Int32 or TypeCode.Int64 => "a whole number",
        TypeCode.Double or TypeCode.Single => "a number",
        _ => $"a {type.Name}",
    };
}
