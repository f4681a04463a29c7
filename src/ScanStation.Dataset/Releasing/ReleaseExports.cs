using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Selection;

namespace ScanStation.Dataset.Releasing;

/// <summary>Writes the exports of a release, and finds what its maker should know before it is frozen.</summary>
internal sealed class ReleaseExports(Station station, ReleaseOrder order, ExportFolder workshop)
{
    public ReleaseDraft Run(Action<Message>? report, CancellationToken cancellation)
    {
        // Which writers have a picture is known only afterwards. A second run rewrites only those whose answers change.
        var forms = Forms();
        var hidden = ToHide(forms, forms.Select(form => form.Id));
        while (true)
        {
            var terms = new ReleaseTerms(order.Title, order.Licence, order.Details.Language, hidden);
            var exports = order.Formats.ConvertAll(format => Export(format, terms, report, cancellation));
            var inAll = exports.Select(export => export.Manifest.Forms.Select(form => form.Id))
                .Aggregate((common, own) => common.Intersect(own));
            var inAny = exports.SelectMany(export => export.Manifest.Forms).Select(form => form.Id).ToHashSet();

            forms = Forms();
            hidden = ToHide(forms, inAll);
            if (hidden.SetEquals(terms.Hidden))
            {
                var count = hidden.Count(answer => inAny.Contains(answer.Writer));
                return new ReleaseDraft(
                    order, exports, count, Warnings(exports, forms.FindAll(form => inAny.Contains(form.Id)), count));
            }
        }
    }

    private static IEnumerable<(string Writer, string Field)> AnswersOf(IEnumerable<ExportWriter> forms) =>
        forms.SelectMany(
            form => form.Answers.Where(answer => answer.Value is not null), (form, one) => (form.Id, one.Key));

    private List<ExportWriter> Forms() =>
        [.. ExportedWriters.Of(station, order.OptionsOf(order.Formats[0])).Writers.DistinctBy(writer => writer.Id)];

    /// <param name="crowdIds">The forms that are in every format. Any other has no crowd to hide in.</param>
    private HashSet<(string Writer, string Field)> ToHide(List<ExportWriter> forms, IEnumerable<string> crowdIds)
    {
        var crowd = forms.IntersectBy(crowdIds, form => form.Id).ToList();
        return order.KeepsRareAnswers ? [] : [.. RareAnswers.ToHide(crowd), .. AnswersOf(forms.Except(crowd))];
    }

    private ReleasedExport Export(
        string format, ReleaseTerms terms, Action<Message>? report, CancellationToken cancellation)
    {
        var prefix = order.Formats.Count > 1 ? $"{format}/" : "";
        var folder = new ExportFolder(Path.TrimEndingDirectorySeparator(workshop.PathOf($"./{prefix}")));
        var options = order.OptionsOf(format) with { Release = terms };
        var summary = Exporter.Run(station, folder.Root, options, report, cancellation: cancellation);
        return summary switch
        {
            { Samples: 0 } => throw new StationException(Say.ReleaseEmpty),
            _ when summary.LeftOut.ContainsKey(Omission.DamagedCrop) =>
                throw new StationException(Say.ReleaseHasDamagedCrops),
            _ => new ReleasedExport(prefix, folder, summary, Manifest.In(folder)),
        };
    }

    private List<Message> Warnings(List<ReleasedExport> exports, List<ExportWriter> forms, int hidden)
    {
        using var connection = PlainSql.Connect(station);
        var ids = forms.Select(form => form.Id).ToHashSet();
        var proposals = People.Read(connection).Proposals(People.HandsIn(connection))
            .Count(pair => ids.Contains(pair.Writer) && ids.Contains(pair.Other));
        var unjudged = ids.Count(id => People.IsUnchecked(connection, id));
        var atRisk = order.KeepsRareAnswers ? RareAnswers.PeopleAtRisk(forms) : 0;
        (bool Holds, Message Warning)[] warnings =
        [
            (hidden > 0, Say.AnswersHidden(hidden, AnswersOf(forms).Count())),
            (atRisk > 0, Say.RareAnswers(atRisk)),
            (proposals > 0, Say.OpenProposals(proposals)),
            (unjudged > 0, Say.HandsUnchecked(unjudged)),
            (order.Details.Address is null, Say.NoReleaseAddress),
        ];
        return
        [
            .. exports.SelectMany(export => export.Summary.Warnings).Distinct(),
            .. warnings.Where(one => one.Holds).Select(one => one.Warning),
        ];
    }
}
