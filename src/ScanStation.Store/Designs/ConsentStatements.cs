using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;

namespace ScanStation.Store.Designs;

/// <summary>Keeps a manager's word on how consent was taken for a form that has no box for it.</summary>
internal static partial class ConsentStatements
{
    public const int LongestStatement = 1_000;

    /// <summary>Sets it for the versions of a design that have no consent box, and returns how many they are.</summary>
    public static int Set(Station station, string nameOrId, string? statement)
    {
        var text = Gaps().Replace(statement ?? "", " ").Trim();
        if (text.Length is 0 or > LongestStatement)
        {
            throw new StationException(Say.BadConsentStatement(LongestStatement));
        }

        using var db = station.OpenDb();
        var named = db.Designs.Where(design => design.Name == nameOrId || design.Id == nameOrId)
            .Select(design => design.Id)
            .ToList();
        var withoutBox = named.FindAll(id => !station.Designs.Get(id).AsksForConsent);
        if (withoutBox.Count == 0)
        {
            throw new StationException(named.Count == 0 ? Say.NoSuchDesign(nameOrId) : Say.FormHasConsentBox);
        }

        return db.Designs.Where(design => withoutBox.Contains(design.Id))
            .ExecuteUpdate(row => row.SetProperty(design => design.ConsentStatement, text));
    }

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Gaps();
}
