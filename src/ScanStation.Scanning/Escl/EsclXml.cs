using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace ScanStation.Scanning.Escl;

/// <summary>Reads a scanner's answers by their elements' local names, since makers differ in the namespaces.</summary>
internal static class EsclXml
{
    public static XElement Parse(byte[] answer)
    {
        var text = Encoding.UTF8.GetString(answer).TrimStart('\uFEFF', ' ', '\r', '\n')
            .Replace("<!doctype", "<!DOCTYPE", StringComparison.Ordinal);
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore };
            using var reader = XmlReader.Create(new StringReader(text), settings);
            return XElement.Load(reader);
        }
        catch (XmlException)
        {
            throw new ScanException(ScanFault.Driver, NoticeKind.NotEscl);
        }
    }

    public static IEnumerable<XElement> All(this XElement? parent, string name) =>
        parent?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    public static XElement? First(this XElement? parent, string name) => parent.All(name).FirstOrDefault();

    public static string? Text(this XElement? parent, string name) => parent.First(name)?.Value.Trim();

    public static List<string> Texts(this XElement? parent, string name) =>
        [.. parent.All(name).Select(element => element.Value.Trim()).Distinct()];

    public static int? Number(this XElement? parent, string name) =>
        int.TryParse(parent.Text(name), CultureInfo.InvariantCulture, out var number) ? number : null;
}
