using Microsoft.AspNetCore.Mvc;
using ScanStation.Dataset;
using ScanStation.Review;
using ScanStation.Review.Showing;
using ScanStation.Store.Decisions;

namespace ScanStation.Pages;

/// <summary>Joins the forms of one person, by the station's proposals or by their serials.</summary>
internal sealed class PeopleModel : StationModel
{
    public List<List<string>> Linked { get; private set; } = [];

    public List<LinkProposal> Proposals { get; private set; } = [];

    public WriterIdentification? Identification { get; private set; }

    public IReadOnlyList<PageCard> PagesOf(string writer) => WriterView.Find(Station, writer)?.Pages ?? [];

    public IActionResult OnGet()
    {
        using var connection = PlainSql.Connect(Station);
        var people = People.Read(connection);
        (Linked, Proposals) = ([.. people.Linked], people.Proposals(People.HandsIn(connection)));
        return Page();
    }

    public IActionResult OnGetIdentify() => Attempt(
        () =>
        {
            Identification = WriterIdentification.OfStation(Station);
            return OnGet();
        },
        OnGet);

    public IActionResult OnPost(string? writer, string? other, bool isSame) => Attempt(
        () =>
        {
            static string IdOf(string? typed) => typed?.Trim().ToUpperInvariant() ?? "";

            new PageDesk(Station, new Signature(Reviewer)).Link(IdOf(writer), IdOf(other), isSame);
            return Redirect("/people");
        },
        OnGet);
}
