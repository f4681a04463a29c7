using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace ScanStation.Store.Migrations
{
    /// <inheritdoc />
    public partial class Statistics : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Pages_Status",
                table: "Pages");

            migrationBuilder.CreateTable(
                name: "PageTallies",
                columns: table => new
                {
                    PageId = table.Column<string>(type: "TEXT", nullable: false),
                    Counts = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_PageTallies", x => x.PageId);
                    table.ForeignKey(
                        name: "FK_PageTallies_Pages_PageId",
                        column: x => x.PageId,
                        principalTable: "Pages",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Samples_Confidence_PageId",
                table: "Samples",
                columns: new[] { "Confidence", "PageId" },
                filter: "Status = 'flagged'");

            migrationBuilder.CreateIndex(
                name: "IX_Samples_Prompt_Confidence",
                table: "Samples",
                columns: new[] { "Prompt", "Confidence" });

            migrationBuilder.CreateIndex(
                name: "IX_Pages_Status_Id_WriterId",
                table: "Pages",
                columns: new[] { "Status", "Id", "WriterId" });

            migrationBuilder.CreateIndex(
                name: "IX_Ligatures_Confidence",
                table: "Ligatures",
                column: "Confidence");

            migrationBuilder.CreateIndex(
                name: "IX_Decisions_MadeAt",
                table: "Decisions",
                column: "MadeAt");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "PageTallies");

            migrationBuilder.DropIndex(
                name: "IX_Samples_Confidence_PageId",
                table: "Samples");

            migrationBuilder.DropIndex(
                name: "IX_Samples_Prompt_Confidence",
                table: "Samples");

            migrationBuilder.DropIndex(
                name: "IX_Pages_Status_Id_WriterId",
                table: "Pages");

            migrationBuilder.DropIndex(
                name: "IX_Ligatures_Confidence",
                table: "Ligatures");

            migrationBuilder.DropIndex(
                name: "IX_Decisions_MadeAt",
                table: "Decisions");

            migrationBuilder.CreateIndex(
                name: "IX_Pages_Status",
                table: "Pages",
                column: "Status");
        }
    }
}
