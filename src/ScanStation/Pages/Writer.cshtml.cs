using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using ScanStation.Review;
using ScanStation.Review.Showing;
using ScanStation.Store.Decisions;
using ScanStation.Upkeep;

namespace ScanStation.Pages;

internal sealed class WriterModel : StationModel
{
    public WriterView? Shown { get; private set; }

    public WithdrawalResult? Withdrawn { get; private set; }

    /// <summary>The person's other forms, when a reload shows a withdrawal again.</summary>
    public List<string> WithdrawnWith { get; private set; } = [];

    public IActionResult OnGet(string id) =>
        (Shown = WriterView.Find(Station, id)) is not null || HasWithdrawn(id) ? Page() : NotFound();

    /// <param name="pages">The ids of the accepted pages that were shown.</param>
    public IActionResult OnPostVouch(string id, string[] pages) => Attempt(
        () =>
        {
            new PageDesk(Station, new Signature(Reviewer)).VouchFor(id, pages);
            return Redirect($"/writers/{Uri.EscapeDataString(id)}");
        },
        () => OnGet(id));

    /// <param name="confirmation">The writer's id again, as a person typed it.</param>
    /// <param name="linked">The person's other forms, as they were shown.</param>
    public IActionResult OnPostWithdraw(string id, string? confirmation, string[] linked) =>
        AsManager(() => Attempt(() => Withdraw(id, confirmation, linked), () => Show(id)));

    public List<string> OtherFormsOf(string id)
    {
        using var connection = PlainSql.Connect(Station);
        return People.Read(connection).OtherFormsOf(id);
    }

    public bool HasWithdrawn(string id)
    {
        using var connection = PlainSql.Connect(Station);
        return Withdrawal.Covers(connection, id);
    }

    private PageResult Withdraw(string id, string? confirmation, string[] linked)
    {
        if (!id.Equals(confirmation?.Trim(), StringComparison.OrdinalIgnoreCase))
        {
            throw new StationException(Say.TypeWriterToWithdraw(id));
        }

        if (OtherFormsOf(id).Except(linked).Any())
        {
            throw new StationException(Say.LinksChangedMeanwhile);
        }

        // A reload posts this again.
        var isDone = WriterView.Find(Station, id) is null && HasWithdrawn(id);
        Withdrawn = isDone ? null : WriterWithdrawal.Run(Station, id);
        WithdrawnWith = [.. linked.Where(HasWithdrawn)];
        return Page();
    }

    private PageResult Show(string id)
    {
        Shown = WriterView.Find(Station, id);
        return Page();
    }
}
