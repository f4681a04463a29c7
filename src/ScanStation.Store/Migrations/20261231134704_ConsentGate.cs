using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace ScanStation.Store.Migrations
{
    /// <inheritdoc />
    public partial class ConsentGate : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Decisions_MadeAt",
                table: "Decisions");

            migrationBuilder.AddColumn<byte[]>(
                name: "Fingerprint",
                table: "Withdrawals",
                type: "BLOB",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "IsWithdrawn",
                table: "Pages",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "ConsentStatement",
                table: "Designs",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "WipedDigest",
                table: "Designs",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Overrules",
                table: "Decisions",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "Sequence",
                table: "Decisions",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            // Where the time and the order of storing disagree, the clock was set back or the decision came by a
            // merge. Neither then overrules the other, so a person is asked again about a consent.
            migrationBuilder.Sql("""
                UPDATE Decisions SET Sequence =
                    unixepoch(substr(MadeAt, 1, 19)) * 1000000 + CAST(substr(MadeAt || '0000000', 21, 6) AS INTEGER);
                UPDATE Decisions SET Overrules = (
                    SELECT group_concat(earlier.Id, ' ') FROM Decisions earlier
                    WHERE (earlier.PageId, earlier.Subject) = (Decisions.PageId, Decisions.Subject)
                        AND earlier.Sequence < Decisions.Sequence AND earlier.rowid < Decisions.rowid)
                WHERE Kind = 'answer';
                """);

            // Earlier withdrawals did not reach every file, so they count as unfinished.
            migrationBuilder.Sql("UPDATE Withdrawals SET Leftovers = ifnull(Leftovers, '')");

            migrationBuilder.CreateIndex(
                name: "IX_Pages_IsWithdrawn",
                table: "Pages",
                column: "IsWithdrawn",
                filter: "IsWithdrawn");

            migrationBuilder.CreateIndex(
                name: "IX_Decisions_Sequence",
                table: "Decisions",
                column: "Sequence");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Pages_IsWithdrawn",
                table: "Pages");

            migrationBuilder.DropIndex(
                name: "IX_Decisions_Sequence",
                table: "Decisions");

            migrationBuilder.DropColumn(
                name: "Fingerprint",
                table: "Withdrawals");

            migrationBuilder.DropColumn(
                name: "IsWithdrawn",
                table: "Pages");

            migrationBuilder.DropColumn(
                name: "ConsentStatement",
                table: "Designs");

            migrationBuilder.DropColumn(
                name: "WipedDigest",
                table: "Designs");

            migrationBuilder.DropColumn(
                name: "Overrules",
                table: "Decisions");

            migrationBuilder.DropColumn(
                name: "Sequence",
                table: "Decisions");

            migrationBuilder.CreateIndex(
                name: "IX_Decisions_MadeAt",
                table: "Decisions",
                column: "MadeAt");
        }
    }
}
