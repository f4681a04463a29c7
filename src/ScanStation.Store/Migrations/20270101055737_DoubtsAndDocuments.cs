using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace ScanStation.Store.Migrations
{
    /// <inheritdoc />
    public partial class DoubtsAndDocuments : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            // By hand, since Entity Framework would rebuild each table, and do that outside the transaction.
            // Earlier doubts are sentences. Their pages are stale, and get typed ones when they are read again.
            static string AsDoubt(string sentence) =>
                $"json_object('check', 'earlierVersion', 'kind', 'unclassified', 'details', json_array({sentence}))";

            migrationBuilder.Sql($"""
                ALTER TABLE Decisions ADD Label TEXT;
                                ALTER TABLE Decisions ADD ShelvedFor TEXT;
                                ALTER TABLE Samples ADD Doubts TEXT NOT NULL DEFAULT '[]';
                ALTER TABLE Samples ADD FitDoubts TEXT NOT NULL DEFAULT '[]';
                ALTER TABLE Samples ADD FitConfidence REAL NOT NULL DEFAULT 0;
                ALTER TABLE Samples ADD IsBlank INTEGER NOT NULL DEFAULT 0;
                ALTER TABLE Samples ADD IsRejected INTEGER NOT NULL DEFAULT 0;
                UPDATE Samples SET Doubts = json_array({AsDoubt("Doubt")}) WHERE Doubt IS NOT NULL;
                UPDATE Samples SET
                    FitDoubts = CASE
                        WHEN UnaidedDoubt IS NOT NULL THEN json_array({AsDoubt("UnaidedDoubt")})
                        WHEN UnaidedConfidence IS NULL AND Flaw IS NULL THEN Doubts
                        ELSE '[]' END,
                    FitConfidence = ifnull(UnaidedConfidence, Confidence),
                    IsRejected = Status = 'rejected',
                    IsBlank = Status = 'empty'
                        OR (Flaw IS NOT NULL AND NOT EXISTS (SELECT 1 FROM Segments WHERE SampleId = Samples.Id));
                UPDATE Samples SET Flaw = CASE Flaw
                    WHEN 'the cell runs off the edge of the scan' THEN 'offTheScan'
                    WHEN 'part of the cell''s rule is missing, so some writing may be too' THEN 'ruleMissing'
                    WHEN 'its ink is joined to the writing in the next cell' THEN 'joinedToNextCell'
                    WHEN 'a stroke at its edge may belong to the next cell' THEN 'sharedStroke'
                    WHEN 'a stroke runs far out of the cell, and is cut off' THEN 'runsOut'
                    WHEN 'a stroke runs up to the next cell''s rule, which may hide its end' THEN 'endsOnRule'
                    WHEN 'a mark stands apart from the writing' THEN 'markApart'
                    WHEN 'some of its writing is scribbled out' THEN 'scribbled'
                    WHEN 'it is written with another pen than the rest of the page' THEN 'otherPen'
                    ELSE 'unclassified' END
                WHERE Flaw IS NOT NULL;
                ALTER TABLE Samples DROP Doubt;
                ALTER TABLE Samples DROP UnaidedDoubt;
                ALTER TABLE Samples DROP UnaidedConfidence;

                DROP INDEX IX_Segments_Confidence_SampleId;
                ALTER TABLE Segments ADD Doubts TEXT NOT NULL DEFAULT '[]';
                ALTER TABLE Segments ADD GoesOut INTEGER NOT NULL DEFAULT 0;
                UPDATE Segments SET Doubts = json_array({AsDoubt("Doubt")}) WHERE Doubt IS NOT NULL;
                ALTER TABLE Segments DROP Doubt;

                UPDATE Answers SET Doubt = {AsDoubt("Doubt")} WHERE Doubt IS NOT NULL;

                ALTER TABLE Pages RENAME Notes TO Sentence;
                ALTER TABLE Pages ADD Notes TEXT NOT NULL DEFAULT '[]';
                UPDATE Pages SET Notes = json_array(Sentence) WHERE Sentence IS NOT NULL;
                ALTER TABLE Pages DROP Sentence;
                UPDATE Pages SET Reason = json_object(
                    'kind', CASE substr(Reason, 1, instr(Reason, ': ') - 1)
                        WHEN 'broken sequence' THEN 'brokenSequence'
                        WHEN 'damaged page' THEN 'damagedPage'
                        WHEN 'discarded' THEN 'discarded'
                        WHEN 'doubtful page' THEN 'doubtfulPage'
                        WHEN 'duplicate' THEN 'duplicate'
                        WHEN 'no squares' THEN 'noSquares'
                        WHEN 'page held already' THEN 'pageHeldAlready'
                        WHEN 'rescan differs' THEN 'rescanDiffers'
                        WHEN 'two pages' THEN 'twoPages'
                        WHEN 'unreadable' THEN 'unreadable'
                        WHEN 'waiting' THEN 'waiting'
                        WHEN 'withdrawn' THEN 'withdrawn'
                        ELSE 'unknownPage' END,
                    'detail', substr(Reason, instr(Reason, ': ') + 2))
                WHERE Reason IS NOT NULL;

                UPDATE Decisions SET Value = json_set(Value, '$.line', CAST(substr(Summary, length(Subject) + 8) AS INTEGER))
                WHERE Kind = 'part' AND Summary LIKE '%: line %';
                ALTER TABLE Decisions DROP Summary;
                """);

            migrationBuilder.CreateTable(
                name: "Documents",
                columns: table => new
                {
                    Kind = table.Column<string>(type: "TEXT", nullable: false),
                    Key = table.Column<string>(type: "TEXT", nullable: false),
                    Json = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Documents", x => new { x.Kind, x.Key });
                });

            migrationBuilder.CreateIndex(
                name: "IX_Segments_Confidence_SampleId",
                table: "Segments",
                columns: new[] { "Confidence", "SampleId" },
                filter: "Level = 'line' AND Doubts <> '[]' AND NOT IsDecided");
        }
    }
}
