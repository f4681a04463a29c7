using Microsoft.AspNetCore.Mvc;
using ScanStation.Dataset;
using ScanStation.Languages;
using ScanStation.Review;
using ScanStation.Review.Showing;
using ScanStation.Store.Decisions;

namespace ScanStation.Pages;

/// <summary>Joins the forms of one person, by the station's proposals or by their serials.</summary>
internal sealed class PeopleModel : StationModel
{
    private HashSet<string> writers = [];

    public List<LinkedPerson> Linked { get; private set; } = [];

    public List<LinkProposal> Proposals { get; private set; } = [];

    public WriterIdentification? Identification { get; private set; }

    public IReadOnlyList<PageCard> PagesOf(string writer) => WriterView.Find(Station, writer)?.Pages ?? [];

    /// <summary>False for a further form that is printed, and has not come back yet.</summary>
    public bool IsRead(string form) => writers.Contains(form);

    public object Named(string form) => IsRead(form) ? Words.WriterLink(form) : form;

    public IActionResult OnGet()
    {
        using var connection = PlainSql.Connect(Station);
        var people = People.Read(connection);
        writers = [.. connection.Texts("SELECT Id FROM Writers")];
        Proposals = people.Proposals(People.HandsIn(connection));
        Linked =
        [
            .. from forms in people.Linked
               select new LinkedPerson(people.LinksOf(forms[0]), people.DisagreementsOf(connection, forms[0])),
        ];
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

    internal sealed record LinkedPerson(List<(string One, string Other)> Links, List<string> Disagreements);
}
